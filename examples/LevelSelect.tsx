import type { LevelTypes, SingleLevelProps } from 'redux-cascade'
import { useField } from './useField'

export function LevelSelect<Levels extends LevelTypes>(props: SingleLevelProps<Levels>) {
  const { id, required, disabled, message, ...field } = useField(props)
  if (field.hidden) return null
  return (
    <div>
      <label htmlFor={id}>{field.label}</label>
      <select
        {...{ id, required, disabled }}
        name={props.level}
        value={field.chosen?.value ?? ''}
        onChange={(event) => field.select(event.target.value || null)}
        onFocus={field.load}
        aria-invalid={field.invalid}
        aria-describedby={`${id}-message`}
      >
        <option value="">{field.placeholder}</option>
        {field.options.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label}
          </option>
        ))}
      </select>
      <p id={`${id}-message`} role="status">
        {message?.text}
      </p>
      {message?.kind === 'error' && (
        <button type="button" onClick={field.retry}>
          {field.messages.retry}
        </button>
      )}
    </div>
  )
}
