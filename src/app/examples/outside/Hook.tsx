import { useState } from 'react'
import { useOutsideClick } from 'redux-cascade/react'

export default function Hook() {
  const [open, setOpen] = useState(false)
  const [said, say] = useState('')
  const ref = useOutsideClick(
    null,
    (_event, reason) => {
      setOpen(false)
      say(`Dismissed: ${reason}`)
    },
    { enabled: open, escape: true, focus: true },
  )
  return (
    <>
      <div ref={ref} className="stack">
        <button
          className="cascade-button"
          aria-expanded={open}
          onClick={() => {
            setOpen(!open)
            say('')
          }}
        >
          Details
        </button>
        {open && <p className="box">Press outside, Escape or Tab.</p>}
      </div>
      <output>{said}</output>
    </>
  )
}
