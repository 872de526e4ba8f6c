import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

export default function Stored() {
  const [size, setSize] = useStored<string | null>('size', 'Medium')
  return (
    <Dropdown
      label="Size"
      options={['Small', 'Medium', 'Large']}
      value={size}
      onChange={setSize}
    />
  )
}
