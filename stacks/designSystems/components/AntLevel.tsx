import { Button, Form, Select } from 'antd'
import type { LevelTypes, SingleLevelProps } from 'redux-cascade'
import { useField } from './useField'

export function AntLevel<Levels extends LevelTypes>(props: SingleLevelProps<Levels>) {
  const { id, label, placeholder, required, options, disabled, message, messages, ...field } = useField(props)
  if (field.hidden) return null
  const retry = message?.kind === 'error' && <Button onClick={field.retry}>{messages.retry}</Button>
  const help = (
    <span id={`${id}-message`} role="status">
      <span>{message?.text}</span> {retry}
    </span>
  )
  return (
    <Form.Item {...{ label, required, help }} htmlFor={id} validateStatus={field.invalid ? 'error' : ''}>
      <Select
        {...{ id, options, placeholder, disabled }}
        value={field.chosen?.value ?? null}
        onChange={(value) => field.select(value ?? null)}
        onFocus={field.load}
        loading={field.status === 'loading'}
        notFoundContent={field.status === 'ready' ? messages.noMatches : message?.text}
        showSearch={{ optionFilterProp: 'label' }}
        allowClear
        {...{ 'aria-describedby': `${id}-message`, 'aria-invalid': field.invalid, 'aria-required': required }}
      />
    </Form.Item>
  )
}
