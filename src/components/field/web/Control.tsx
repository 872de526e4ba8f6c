import { Fragment, isValidElement, type MouseEvent, type ReactElement, type ReactNode } from 'react'
import { ignoreSecondClick } from '../../../features/dismiss/ignoreSecondClick'
import { containClick, containEvent } from '../../base/web/events'
import { flag, withClass, type ClassNames } from '../../base/web/elementProps'
import type { Parts } from '../../popup/web/parts'
import { isolate } from '../../../features/options/isolate'
import { sameValue, type Option, type Value } from '../../../features/options/option'
import { formatCount, type Messages } from '../../base/messages'
import {
  keepFocus,
  offerWholeText,
  spareLabel,
  stateAttributes,
  toggleByPress,
  type Combobox,
} from './comboboxProps'

/** Focuses the combobox for a press, which decides by itself whether the list opens. */
function focusQuietly(parts: Parts): void {
  parts.isPressed = true
  parts.control()?.focus()
  parts.isPressed = false
}

interface RemoveButtonProps {
  label: string
  parts: Parts
  classNames: ClassNames | undefined
  onRemove(): void
}

/** A cross inside the control. The keyboard has Backspace for it, so it is no tab stop. */
function RemoveButton({ label, parts, classNames, onRemove }: RemoveButtonProps): ReactElement {
  function onClick(event: MouseEvent): void {
    containEvent(event)
    spareLabel(event)
    ignoreSecondClick(event)
    // The cross is about to go. A finger's tap would bring up the keyboard.
    if (!/touch|pen/.test(parts.pointerType ?? '')) focusQuietly(parts)
    parts.pointerType = ''
    onRemove()
  }
  return (
    <button
      type="button"
      className={withClass('cascade-remove', classNames?.remove)}
      tabIndex={-1}
      aria-label={label}
      onPointerDown={(event) => (parts.pointerType = event.pointerType)}
      onClick={onClick}
    >
      <span aria-hidden>×</span>
    </button>
  )
}

interface ControlProps {
  combobox: Combobox
  classNames: ClassNames | undefined
  /** The cross that clears it, where it has one. */
  cross: Pick<RemoveButtonProps, 'label' | 'onRemove'> | undefined
  children: ReactNode
}

/** The box around a combobox. A press on its padding, its arrow or a chip is a press on the combobox. */
export function Control({ combobox, classNames, cross, children }: ControlProps): ReactElement {
  const { parts } = combobox
  const isBeside = ({ target }: MouseEvent): boolean => !parts.control()?.contains(target as Node)

  function onClick(event: MouseEvent): void {
    const control = parts.control()
    // `:disabled` also knows of a disabled <fieldset>.
    if (!isBeside(event) || !control || control.matches(':disabled')) return
    spareLabel(event)
    containClick(event)
    focusQuietly(parts)
    if (event.target === event.currentTarget || !combobox.open) toggleByPress(combobox)
  }

  return (
    <div
      ref={parts.ref('anchor')}
      className={withClass('cascade-control', classNames?.control)}
      {...stateAttributes(combobox)}
      data-cross={flag(cross)}
      onMouseDown={(event) => isBeside(event) && keepFocus(event)}
      onClick={onClick}
    >
      {children}
      {cross && <RemoveButton {...cross} {...{ parts, classNames }} />}
    </div>
  )
}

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

function dropBox(element: HTMLElement | null): void {
  if (element) element.style.display = 'contents'
}

/**
 * What `renderValue` has made, in new nodes for each label. A browser's translator replaces text nodes, which React
 * can then neither change nor remove, except with an element around them.
 */
export function renewedFor(label: string | undefined, content: ReactNode): ReactNode {
  if (!content || typeof content !== 'object') return content
  return isValidElement(content) && typeof content.type === 'string' ? (
    <Fragment key={label}>{content}</Fragment>
  ) : (
    <span key={label} ref={dropBox}>
      {content}
    </span>
  )
}

interface ValueOverlayProps {
  classNames: ClassNames | undefined
  children: ReactNode
}

/** What `renderValue` makes, laid over a search box that shows the value. The box keeps the label for screen readers. */
export const ValueOverlay = ({ classNames, children }: ValueOverlayProps): ReactElement => (
  <span className={withClass('cascade-value', classNames?.value)} aria-hidden>
    {children}
  </span>
)
