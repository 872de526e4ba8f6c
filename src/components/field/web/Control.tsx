import type { MouseEvent, ReactElement, ReactNode } from 'react'
import { ignoreSecondClick } from '../../../features/dismiss/ignoreSecondClick'
import { withClass, type ClassNames } from '../../base/web/classNames'
import { containClick, containEvent } from '../../base/web/containEvent'
import { flag } from '../../base/web/mergeProps'
import type { Parts } from '../../popup/web/useParts'
import { keepFocus, spareLabel, stateAttributes, toggleByPress, type Combobox } from './comboboxProps'

interface RemoveButtonProps {
  label: string
  parts: Parts
  classNames: ClassNames | undefined
  onRemove(): void
}

/** A cross inside the control. The keyboard has Backspace for it, so it is no tab stop. */
export function RemoveButton({ label, parts, classNames, onRemove }: RemoveButtonProps): ReactElement {
  function onClick(event: MouseEvent): void {
    containEvent(event)
    spareLabel(event)
    ignoreSecondClick(event)
    // The cross is about to go. A finger's tap would bring up the keyboard.
    if (!/touch|pen/.test(parts.pointerType)) parts.focusQuietly()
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
    parts.focusQuietly()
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
