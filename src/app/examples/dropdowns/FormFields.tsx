import { useState, type FormEvent } from 'react'
import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

const countries = [
  { value: 'CA', label: 'Canada' },
  { value: 'GB', label: 'United Kingdom' },
  { value: 'US', label: 'United States' },
]
const usualDays: readonly string[] = ['Mon']

export default function FormFields() {
  const [country, setCountry] = useStored<string | null>('country', null)
  const [days, setDays] = useStored('days', usualDays)
  const [locked, setLocked] = useStored('locked', false)
  const [sent, setSent] = useState<{ text: string; state: string }>()
  const state = JSON.stringify([country, days, locked])

  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault()
    const entries = [...new FormData(event.currentTarget)]
    const text = entries.length
      ? JSON.stringify(entries)
      : 'Nothing was sent, since a form leaves out disabled fields.'
    setSent({ text, state })
  }

  return (
    <>
      {/* Outside the form, whose reset would change it behind React's back. */}
      <label className="tick">
        <input
          type="checkbox"
          checked={locked}
          onChange={() => setLocked(!locked)}
        />
        Disable
      </label>
      <form onSubmit={submit} onReset={() => setLocked(false)}>
        <fieldset disabled={locked}>
          <Dropdown
            label="Ship to"
            name="country"
            autoComplete="country"
            options={countries}
            value={country}
            onChange={setCountry}
            required
          />
          <Dropdown
            label="Days"
            name="day"
            options={['Mon', 'Wed', 'Fri']}
            value={days}
            onChange={setDays}
            // What Reset returns to.
            defaultValue={usualDays}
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
        </div>
      </form>
      <output>{sent?.state === state && sent.text}</output>
    </>
  )
}
