import { useId } from 'react'
import Select, { createFilter } from 'react-select'

// It has no windowing. Matching accents exactly is its one setting that speeds up a long list.
const filter = createFilter({ ignoreAccents: false, stringify: ({ label }) => label })

export function Field({ options }) {
  const id = useId()
  return (
    <div className="field">
      <label htmlFor={id}>City</label>
      <Select inputId={id} options={options} filterOption={filter} classNamePrefix="select" />
    </div>
  )
}
