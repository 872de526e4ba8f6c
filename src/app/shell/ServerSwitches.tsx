import { useEffect } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { rememberSwitches, switchesSlice, type Switches } from '../store/switchesSlice'

const labels: [keyof Switches, string][] = [
  ['slow', 'Slow server'],
  ['failing', 'Failing server'],
]

export function ServerSwitches() {
  const switches = useSelector(switchesSlice.selectSlice)
  const dispatch = useDispatch()
  useEffect(() => rememberSwitches(switches), [switches])
  return labels.map(([name, label]) => (
    <label key={name} className="switch">
      <input
        type="checkbox"
        role="switch"
        checked={switches[name]}
        onChange={() => dispatch(switchesSlice.actions.flipped(name))}
      />
      {label}
    </label>
  ))
}
