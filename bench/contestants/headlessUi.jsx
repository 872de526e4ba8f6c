import {
  Combobox,
  ComboboxInput,
  ComboboxOption,
  ComboboxOptions,
  Field as HeadlessField,
  Label,
} from '@headlessui/react'
import { useMemo, useState } from 'react'
import { containing } from './containing.js'

export function Field({ options }) {
  const [value, setValue] = useState(null)
  const [text, setText] = useState('')
  const virtual = useMemo(() => ({ options: containing(options, text) }), [options, text])

  return (
    <HeadlessField className="field">
      <Label>City</Label>
      <Combobox value={value} virtual={virtual} onChange={setValue} onClose={() => setText('')}>
        <ComboboxInput
          displayValue={(option) => option?.label}
          onChange={(event) => setText(event.target.value)}
        />
        <ComboboxOptions anchor="bottom start" className="list">
          {({ option }) => (
            <ComboboxOption value={option} className="row">
              {option.label}
            </ComboboxOption>
          )}
        </ComboboxOptions>
      </Combobox>
    </HeadlessField>
  )
}
