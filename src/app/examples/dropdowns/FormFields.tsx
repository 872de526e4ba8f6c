import { useState, type FormEvent } from 'react'
import { Dropdown } from 'redux-cascade/react'

const countries = [
  { value: 'CA', label: 'Canada' },
  { value: 'GB', label: 'United Kingdom' },
  { value: 'US', label: 'United States' },
]

export default function FormFields() {
  const [locked, setLocked] = useState(false)
  const [sent, setSent] = useState('')

  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault()
    setSent(JSON.stringify([...new FormData(event.currentTarget)]))
  }

  return (
    <form onSubmit={submit}>
      <fieldset disabled={locked}>
        <Dropdown
          label="Ship to"
          name="country"
          autoComplete="country"
          options={countries}
          required
        />
        <Dropdown
          label="Days"
          name="day"
          options={['Mon', 'Wed', 'Fri']}
          defaultValue={['Mon']}
          multiple
        />
      </fieldset>
      <div className="row">
        <button className="cascade-button" data-primary>
          Send
        </button>
        <button className="cascade-button" type="reset">
          Reset
        </button>
        <label>
          <input
            type="checkbox"
            checked={locked}
            onChange={() => setLocked(!locked)}
          />
          Disable
        </label>
      </div>
      <output>{sent}</output>
    </form>
  )
}
