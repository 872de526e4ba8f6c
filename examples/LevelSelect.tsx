import { useId } from 'react'
import type { LevelTypes, SingleLevelProps } from 'redux-cascade'
import { useLevel } from 'redux-cascade/react'

export function LevelSelect<Levels extends LevelTypes>({ cascade, level }: SingleLevelProps<Levels>) {
  const field = useLevel(cascade, level)
  const id = useId()
  if (field.hidden) return null
  // A saved label shows before its list has come.
  const options =
    field.selected && !field.options.includes(field.selected)
      ? [field.selected, ...field.options]
      : field.options
  return (
    <div>
      <label htmlFor={id}>{field.label}</label>
      <select
        id={id}
        name={level}
        value={field.value ?? ''}
        onChange={(event) => field.select(event.target.value || null)}
        onFocus={field.load}
        disabled={field.status === 'blocked'}
        required={field.required}
        aria-invalid={field.invalid}
        aria-describedby={`${id}-message`}
      >
        <option value="">{field.placeholder}</option>
        {field.unmatched.map((value) => (
          <option key={value}>{value}</option>
        ))}
        {options.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label}
          </option>
        ))}
      </select>
      <p id={`${id}-message`} role="status">
        {field.message?.text}
      </p>
      {field.message?.kind === 'error' && (
        <button type="button" onClick={field.retry}>
          {field.messages.retry}
        </button>
      )}
    </div>
  )
}
