import { Autocomplete, Button, TextField } from '@mui/material'
import type { LevelTypes, SingleLevelProps } from 'redux-cascade'
import { useField } from './useField'

export function MuiLevel<Levels extends LevelTypes>(props: SingleLevelProps<Levels>) {
  const { id, label, placeholder, required, options, disabled, message, messages, ...field } = useField(props)
  if (field.hidden) return null
  const retry = message?.kind === 'error' && <Button onClick={field.retry}>{messages.retry}</Button>
  const helperText = (
    <span role="status">
      <span>{message?.text}</span> {retry}
    </span>
  )
  return (
    <Autocomplete
      {...{ id, options, disabled }}
      value={field.chosen}
      onChange={(_, option) => field.select(option?.value ?? null)}
      onFocus={field.load}
      getOptionKey={(option) => option.value}
      getOptionDisabled={(option) => Boolean(option.disabled)}
      noOptionsText={field.status === 'ready' ? messages.noMatches : message?.text}
      renderInput={(input) => (
        <TextField {...input} {...{ label, placeholder, required, helperText }} error={field.invalid} />
      )}
    />
  )
}
