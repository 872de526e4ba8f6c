import { useEffect, useRef, type KeyboardEvent, type ReactElement } from 'react'
import type { KeyPress } from '../../../features/menu/keyToIntent'
import { useClientLayoutEffect } from '../../base/commitHooks'
import { withClass } from '../../base/web/elementProps'
import { containEvent, sendKey } from '../../base/web/events'
import { INPUT_SIZE } from '../../field/web/fieldProps'
import type { Parts } from '../../popup/web/parts'
import type { PickerColumn } from '../columns'
import type { WebPicker } from './webPicker'

interface TextBoxProps {
  picker: WebPicker
  column: PickerColumn
  position: number
}

/** Gives focus back to the element whose keys move through the columns. */
const focusColumns = ({ elements }: Parts): void =>
  (elements.input ?? elements.list ?? elements.trigger)?.focus({ preventScroll: true })

/** Where the user types a custom value, at the head of its level's column. */
export function TextBox({ picker, column, position }: TextBoxProps): ReactElement {
  const { parts, send } = picker
  const { classNames } = picker.props
  const ref = useRef<HTMLInputElement>(null)

  // The user has come to a column in which there is nothing else to do.
  const isDue =
    position === picker.active && column.level.status === 'empty' && picker.stage.is !== 'untouched'
  useEffect(() => {
    if (isDue) ref.current!.focus({ preventScroll: true })
  }, [isDue])
  useClientLayoutEffect(() => {
    const box = ref.current!
    // In WebKit, `:focus` does not always match the active element.
    return () => void ((box.getRootNode() as Document).activeElement === box && focusColumns(parts))
  }, [parts])

  function pressKey(press: KeyPress): boolean {
    const { key, rtl } = press
    const goesBack = key === (rtl ? 'ArrowRight' : 'ArrowLeft') && !column.customText
    const goesToRows = (key === 'ArrowDown' || key === 'ArrowUp') && column.rows.length > 0
    if (key === 'Enter') {
      if (!column.multiple && !column.refusesText && column.values.length) focusColumns(parts)
      send({ type: 'textEntered', column: position })
    } else if (goesBack || goesToRows) {
      focusColumns(parts)
      send({ type: 'keyPressed', press, kind: 'select' })
    } else return false
    return true
  }

  function onKeyDown(event: KeyboardEvent): void {
    // The columns around it would take a letter for a jump to a row.
    if (event.key !== 'Escape') containEvent(event)
    sendKey(event, pressKey)
  }

  return (
    <div className={withClass('cascade-search', classNames?.search)}>
      <input
        ref={ref}
        type="text"
        className={withClass('cascade-combobox', classNames?.combobox)}
        size={INPUT_SIZE}
        autoComplete="off"
        aria-label={column.label}
        aria-invalid={column.refusesText || undefined}
        placeholder={column.label}
        disabled={picker.disabled}
        value={column.customText}
        onKeyDown={onKeyDown}
        onFocus={() => position !== picker.active && send({ type: 'crumbPressed', column: position })}
        // The panel keeps focus where it is at a press, and a draft is no change to the form around it.
        onMouseDown={containEvent}
        onClick={containEvent}
        onInput={containEvent}
        onChange={(event) => {
          containEvent(event)
          send({ type: 'textTyped', column: position, text: event.target.value })
        }}
      />
    </div>
  )
}
