import { Select, SelectContent, SelectItem, SelectTrigger, SelectValue } from '@/components/ui/select'
import { useId } from 'react'
import type { LevelTypes, SingleLevelProps } from 'redux-cascade'
import { useLevel } from 'redux-cascade/react'

export function ShadcnLevel<Levels extends LevelTypes>({ cascade, level }: SingleLevelProps<Levels>) {
  const { selected, required, disabled, invalid, message, messages, ...field } = useLevel(cascade, level)
  const id = useId()
  if (field.hidden) return null
  // A saved label shows before its list has come.
  const options = selected && !field.options.includes(selected) ? [selected, ...field.options] : field.options
  // Inside a form, Radix reports '' while a saved value waits for its list.
  const onValueChange = (text: string) => text && field.select(text)
  return (
    <div className="grid gap-2 text-sm">
      <label htmlFor={id}>{field.label}</label>
      <Select
        value={`${selected?.value ?? ''}`}
        onOpenChange={field.load}
        {...{ onValueChange, required, disabled }}
      >
        <SelectTrigger id={id} className="w-full" aria-invalid={invalid} aria-describedby={`${id}-message`}>
          <SelectValue placeholder={field.unmatched[0] ?? field.placeholder} />
        </SelectTrigger>
        <SelectContent>
          {options.map(({ value, label, disabled }) => (
            <SelectItem key={value} value={`${value}`} disabled={disabled}>
              {label}
            </SelectItem>
          ))}
        </SelectContent>
      </Select>
      <p
        id={`${id}-message`}
        role="status"
        className={invalid ? 'text-destructive' : 'text-muted-foreground'}
      >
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
