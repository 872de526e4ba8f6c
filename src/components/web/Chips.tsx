import type { ReactElement } from 'react'
import type { Option } from '../../features/options/option'
import { formatCount, type Messages } from '../../hooks/messages'
import { RemoveButton } from './Control'

interface ChipsProps {
  id: string
  options: readonly Option[]
  messages: Messages
  /** Left out where they cannot be removed. */
  onRemove?: (option: Option) => void
}

/** "Select all" can choose a great many. */
const MOST_CHIPS = 20

export function Chips({ id, options, messages, onRemove }: ChipsProps): ReactElement {
  const hidden = options.length - MOST_CHIPS
  return (
    <span id={id} className="cascade-chips">
      {options.slice(0, MOST_CHIPS).map((option) => (
        <span key={option.value} className="cascade-chip">
          <span className="cascade-text">{option.label}</span>
          {onRemove && (
            <RemoveButton label={messages.remove(option.label)} onClick={() => onRemove(option)} />
          )}
        </span>
      ))}
      {hidden > 0 && (
        <span className="cascade-chip">{formatCount(messages, messages.moreChips, hidden)}</span>
      )}
    </span>
  )
}
