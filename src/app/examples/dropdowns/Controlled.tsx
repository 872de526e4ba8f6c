import { useState } from 'react'
import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

export default function Controlled() {
  const [seats, setSeats] = useStored<number | null>('seats', 0)
  const [open, setOpen] = useState(false)
  const [log, setLog] = useState<string[]>([])
  const note = (line: string) => setLog((old) => [...old.slice(-2), line])
  return (
    <>
      <Dropdown
        label="Extra seats"
        options={[0, 1, 2, 3]}
        clearable
        value={seats}
        onChange={(value, _option, reason) => {
          setSeats(value)
          note(`value: ${value} (${reason})`)
        }}
        open={open}
        onOpenChange={(next, reason) => {
          setOpen(next)
          note(`open: ${next} (${reason})`)
        }}
      />
      <output>{log.join('\n')}</output>
    </>
  )
}
