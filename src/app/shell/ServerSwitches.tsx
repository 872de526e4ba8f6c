import { useDispatch, useSelector } from 'react-redux'
import { switchesSlice, type Switches } from '../store/switchesSlice'

const labels: [keyof Switches, string][] = [
  ['slow', 'Slow server'],
  ['failing', 'Failing server'],
]

export function ServerSwitches() {
  const switches = useSelector(switchesSlice.selectSlice)
  const dispatch = useDispatch()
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
