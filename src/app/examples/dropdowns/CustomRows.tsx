import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

const dot = (color: string) => <span className="dot" style={{ color }} />

const statuses = [
  { value: 1, label: 'Open', note: 'Waiting for us', icon: dot('teal') },
  {
    value: 2,
    label: 'Held',
    note: 'Waiting for them',
    icon: dot('orange'),
  },
  { value: 3, label: 'Closed', note: 'Nothing to do', icon: dot('gray') },
]

export default function CustomRows() {
  const [status, setStatus] = useStored<number | null>('status', null)
  return (
    <Dropdown
      label="Status"
      options={statuses}
      value={status}
      onChange={setStatus}
      allLabel="All statuses"
      renderOption={({ icon, note }, { label }) => (
        <>
          {icon}
          <span>
            {label}
            <small className="note">{note}</small>
          </span>
        </>
      )}
    />
  )
}
