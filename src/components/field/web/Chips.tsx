import type { ReactElement, ReactNode } from 'react'
import { isolate } from '../../../features/options/isolate'
import { sameValue, type Option, type Value } from '../../../features/options/option'
import { formatCount, type Messages } from '../../base/messages'
import { withClass, type ClassNames } from '../../base/web/classNames'
import { flag } from '../../base/web/mergeProps'
import type { Parts } from '../../popup/web/useParts'
import { offerWholeText } from './comboboxProps'
import { RemoveButton } from './Control'

interface ChipsProps {
  id: string
  options: readonly Option[]
  /** How many of them show. One more chip counts the rest. */
  count: number
  /** The one that the keys are on. */
  highlighted: Value | undefined
  parts: Parts
  messages: Messages
  classNames: ClassNames | undefined
  renderValue: ((option: Option) => ReactNode) | undefined
  /** Left out where they cannot be removed. */
  onRemove?: (option: Option) => void
}

/** For `aria-describedby`: the chips' texts, without the names of their buttons. */
export const chipIds = (id: string, options: readonly Option[], count: number): string =>
  options
    .slice(0, count + 1)
    .map((_, index) => `${id}-${index}`)
    .join(' ')

export function Chips(props: ChipsProps): ReactElement {
  const { id, options, count, highlighted, parts, messages, classNames, renderValue, onRemove } = props
  return (
    <span className={withClass('cascade-chips', classNames?.chips)}>
      {options.slice(0, count).map((option, index) => (
        <span
          key={option.value}
          className={withClass('cascade-chip', classNames?.chip)}
          data-highlighted={flag(sameValue(option.value, highlighted))}
        >
          <span
            // On a translated page, React cannot change the texts that `renderValue` has made.
            key={option.label}
            id={`${id}-${index}`}
            className={withClass('cascade-text', classNames?.text)}
            onMouseOver={offerWholeText}
          >
            {renderValue ? renderValue(option) : isolate(option.label)}
          </span>
          {onRemove && (
            <RemoveButton
              label={messages.remove(option.label)}
              {...{ parts, classNames }}
              onRemove={() => onRemove(option)}
            />
          )}
        </span>
      ))}
      {options.length > count && (
        <span id={`${id}-${count}`} className={withClass('cascade-chip', classNames?.chip)}>
          {formatCount(messages, messages.moreChips, options.length - count)}
        </span>
      )}
    </span>
  )
}
