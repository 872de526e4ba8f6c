import { Dropdown } from 'redux-cascade/react'

const plans = ['Free', 'Team', 'Business']

export default function FieldStates() {
  const shared = { options: plans, defaultValue: 'Team' }
  return (
    <div className="fields">
      <Dropdown {...shared} label="Read-only" readOnly />
      <Dropdown {...shared} label="Disabled" disabled />
      <Dropdown {...shared} label="Invalid" error="Too few seats" />
      <Dropdown {...shared} label="Opens on focus" openOnFocus />
    </div>
  )
}
