import { Button, Form, Select } from 'antd'
import { useId } from 'react'
import type { LevelTypes, SingleLevelProps } from 'redux-cascade'
import { useLevel } from 'redux-cascade/react'

export function AntLevel<Levels extends LevelTypes>({ cascade, level }: SingleLevelProps<Levels>) {
  const { label, required, message, messages, ...field } = useLevel(cascade, level)
  const id = useId()
  if (field.hidden) return null
  // A saved label shows before its list has come.
  const options =
    field.selected && !field.options.includes(field.selected)
      ? [field.selected, ...field.options]
      : field.options
  const retry = message?.kind === 'error' && <Button onClick={field.retry}>{messages.retry}</Button>
  const help = (
    <span id={`${id}-message`} role="status">
      <span>{message?.text}</span> {retry}
    </span>
  )
  return (
    <Form.Item {...{ label, required, help }} htmlFor={id} validateStatus={field.invalid ? 'error' : ''}>
      <Select
        id={id}
        options={[...options]}
        value={field.selected?.value ?? field.unmatched[0] ?? null}
        onChange={(value) => field.select(value ?? null)}
        onFocus={field.load}
        placeholder={field.placeholder}
        loading={field.status === 'loading'}
        disabled={field.status === 'blocked'}
        notFoundContent={field.disabled ? message?.text : messages.noMatches}
        showSearch={{ optionFilterProp: 'label' }}
        allowClear
        {...{ 'aria-describedby': `${id}-message`, 'aria-invalid': field.invalid, 'aria-required': required }}
      />
    </Form.Item>
  )
}
