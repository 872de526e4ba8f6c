import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

const plans = ['Free', 'Team', 'Business']

export default function FieldStates() {
  const [plan, setPlan] = useStored<string | null>('plan', 'Team')
  const shared = { options: plans, value: plan, onChange: setPlan }
  return (
    <div className="fields">
      <Dropdown {...shared} label="Read-only" readOnly />
      <Dropdown {...shared} label="Disabled" disabled />
      <Dropdown
        {...shared}
        label="Invalid"
        error={plan !== 'Business' && 'You need Business'}
      />
      <Dropdown {...shared} label="Opens on focus" openOnFocus />
    </div>
  )
}
