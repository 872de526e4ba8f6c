import {
  useCallback,
  useEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
} from 'react'
import { sidewaysOf, type KeyPress } from '../../../features/menu/keyToIntent'
import { useClientLayoutEffect, useLatest } from '../../base/commitHooks'
import { flag, withClass } from '../../base/web/elementProps'
import { containEvent, sendKey } from '../../base/web/events'
import { INPUT_SIZE } from '../../field/web/fieldProps'
import { ListNotice } from '../../field/web/Notices'
import { fixedHighlight, NO_HIGHLIGHT } from '../../list/listHighlight'
import { useReveal, type RevealOptions } from '../../list/web/followHighlight'
import { ListBox, MarkedText, type RenderRow } from '../../list/web/ListBox'
import type { RowHandlers } from '../../list/web/optionProps'
import type { Parts } from '../../popup/web/parts'
import { keyTarget, pickerListId, type ListPosition, type WebPicker } from './webPicker'

interface ListProps {
  picker: WebPicker
  position: ListPosition
}

const focusColumns = (parts: Parts): void => keyTarget(parts)?.focus({ preventScroll: true })

/** Where the user types a custom value, at the head of its level's column. */
function TextBox({ picker, position }: ListProps & { position: number }): ReactElement {
  const column = picker.columns[position]!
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
    const { key } = press
    const goesBack = sidewaysOf(press) === 'back' && !column.customText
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

/** Milliseconds of rest, so that crossing rows on the way to the next column opens none of them. */
const HOVER_DELAY = 150

const isNeverSelected = (): boolean => false

/** Apart from the list, which a moving highlight then does not render. */
function Reveal(props: RevealOptions): null {
  useReveal(props)
  return null
}

/** One column of a picker, or its search results. */
export function PickerList({ picker, position }: ListProps): ReactElement {
  const { messages, send } = picker
  const { label, classNames, expandOnHover, renderOption } = picker.props
  const column = position === undefined ? undefined : picker.columns[position]
  const { rows, notice, checked, isDisabled } = column ?? picker.results!
  const listId = pickerListId(picker, position)
  // Not by the list's id, which a row's could equal.
  const branchId = `${picker.menu.id}-branch-${position}`
  const ref = useRef<HTMLElement>(null)

  const peeks = useLatest(Boolean(column && expandOnHover && !picker.steps))
  const [handlers] = useState((): RowHandlers & { stopResting(): void } => {
    let resting: ReturnType<typeof setTimeout> | undefined
    const stopResting = (): void => clearTimeout(resting)
    return {
      stopResting,
      choose(row) {
        stopResting()
        send({ type: 'rowPressed', column: position, row })
      },
      hover(row, index) {
        stopResting()
        send({ type: 'rowHovered', column: position, index })
        if (peeks.current)
          resting = setTimeout(() => send({ type: 'rowRestedOn', column: position, row }), HOVER_DELAY)
      },
    }
  })
  useEffect(() => handlers.stopResting, [handlers])

  const hasChildren = column?.hasChildren
  const search = column ? '' : picker.search
  const render = column && renderOption
  const { option: optionClass, text: textClass, check: checkClass } = classNames ?? {}
  const renderRow = useCallback<RenderRow>(
    (row, { selected, highlighted }, rowProps) => {
      const toggle = (event: MouseEvent): void => {
        event.stopPropagation()
        send({ type: 'checkPressed', column: position, row })
      }
      const state = checked?.(row)
      const isBranch = hasChildren?.(row)
      const text = <MarkedText text={row.label} search={search} className={textClass} />
      const content = render
        ? render(row, { label: text, selected: checked ? state === true : selected, highlighted })
        : text
      return (
        <div
          {...rowProps}
          className={withClass('cascade-option', optionClass)}
          data-branch={flag(isBranch)}
          aria-describedby={isBranch ? branchId : undefined}
          {...(checked && { 'aria-checked': state, 'aria-selected': undefined })}
        >
          {checked && (
            <span className={withClass('cascade-check', checkClass)} aria-hidden onClick={toggle} />
          )}
          {/* On a translated page, React can change only a text that is its element's only child. */}
          {typeof content === 'string' ? <span>{content}</span> : content}
        </div>
      )
    },
    [hasChildren, checked, search, position, send, branchId, render, optionClass, textClass, checkClass],
  )

  const isActive = !column || position === picker.active
  // A column scrolls to its chosen row as it appears, and afterwards only for the keyboard.
  const [visited, setVisited] = useState(false)
  if (isActive && !visited && rows.length) setVisited(true)
  const chosen = useMemo(
    () => (column && !visited ? fixedHighlight(column.rows.findIndex(column.isSelected)) : NO_HIGHLIGHT),
    [column, visited],
  )
  const kept = isActive ? picker.highlight : chosen

  return (
    <div
      className={withClass('cascade-column', classNames?.column)}
      data-active={flag(isActive)}
      onPointerLeave={handlers.stopResting}
    >
      {column?.customText !== undefined && <TextBox picker={picker} position={position!} />}
      <ListBox
        {...{ rows, kept, isDisabled, handlers, renderRow, classNames }}
        highlight={isActive ? picker.highlight : NO_HIGHLIGHT}
        isSelected={column?.isSelected ?? isNeverSelected}
        listProps={{
          ...{ ref },
          id: listId,
          role: 'listbox',
          tabIndex: -1,
          'aria-label': column?.label ?? label,
          'aria-multiselectable': column?.multiple || Boolean(checked) || undefined,
        }}
        hasMore={Boolean(column?.level.more)}
        onEndReached={() => send({ type: 'endReached', column: position })}
      />
      <Reveal {...{ listId, rows, search }} getList={() => ref.current} highlight={kept} />
      {column && (
        <span id={branchId} hidden>
          {messages.branch}
        </span>
      )}
      <ListNotice
        notice={isActive ? picker.notice : notice}
        classNames={classNames}
        retryLabel={messages.retry}
        onRetry={() => send({ type: 'retryPressed', column: position })}
      />
    </div>
  )
}
