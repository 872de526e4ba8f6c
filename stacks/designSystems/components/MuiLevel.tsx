import { Autocomplete, Button, TextField } from '@mui/material'
import { useMemo } from 'react'
import type { LevelTypes, Option, SingleLevelProps } from 'redux-cascade'
import { useLevel } from 'redux-cascade/react'

export function MuiLevel<Levels extends LevelTypes>({ cascade, level }: SingleLevelProps<Levels>) {
  const { label, placeholder, required, message, messages, ...field } = useLevel(cascade, level)
  const [gone] = field.unmatched
  const standIn = useMemo(() => (gone === undefined ? null : { value: gone, label: `${gone}` }), [gone])
  if (field.hidden) return null
  // A saved label shows before its list has come.
  const options =
    field.selected && !field.options.includes(field.selected)
      ? [field.selected, ...field.options]
      : field.options
  const retry = message?.kind === 'error' && <Button onClick={field.retry}>{messages.retry}</Button>
  const helperText = (
    <span role="status">
      <span>{message?.text}</span> {retry}
    </span>
  )
  return (
    <Autocomplete<Option>
      options={options}
      value={field.selected ?? standIn}
      onChange={(_, option) => field.select(option?.value ?? null)}
      onFocus={field.load}
      getOptionKey={(option) => option.value}
      getOptionDisabled={(option) => Boolean(option.disabled)}
      disabled={field.status === 'blocked'}
      noOptionsText={field.disabled ? message?.text : messages.noMatches}
      renderInput={(input) => (
        <TextField {...input} {...{ label, placeholder, required, helperText }} error={field.invalid} />
      )}
    />
  )
}
