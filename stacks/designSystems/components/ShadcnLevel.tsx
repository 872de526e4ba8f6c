import { Select, SelectContent, SelectItem, SelectTrigger, SelectValue } from '@/components/ui/select'
import type { LevelTypes, SingleLevelProps } from 'redux-cascade'
import { useField } from './useField'

export function ShadcnLevel<Levels extends LevelTypes>(props: SingleLevelProps<Levels>) {
  const { id, chosen, required, disabled, invalid, message, messages, ...field } = useField(props)
  if (field.hidden) return null
  // Inside a form, Radix reports '' when a value comes before its option.
  const onValueChange = (text: string) => text && field.select(text)
  const tone = invalid ? 'text-destructive' : 'text-muted-foreground'
  return (
    <div className="grid gap-2 text-sm">
      <label htmlFor={id}>{field.label}</label>
      <Select
        value={`${chosen?.value ?? ''}`}
        onOpenChange={field.load}
        {...{ onValueChange, required, disabled }}
      >
        <SelectTrigger id={id} className="w-full" aria-invalid={invalid} aria-describedby={`${id}-message`}>
          <SelectValue placeholder={field.placeholder}>{chosen?.label}</SelectValue>
        </SelectTrigger>
        <SelectContent>
          {field.options.map(({ value, label, disabled }) => (
            <SelectItem key={value} value={`${value}`} disabled={disabled}>
              {label}
            </SelectItem>
          ))}
          {field.status !== 'ready' && <p className="p-2 text-sm">{message?.text}</p>}
        </SelectContent>
      </Select>
      <p id={`${id}-message`} role="status" className={tone}>
        <span>{message?.text}</span>{' '}
        {message?.kind === 'error' && (
          <button type="button" className="underline" onClick={field.retry}>
            {messages.retry}
          </button>
        )}
      </p>
    </div>
  )
}
