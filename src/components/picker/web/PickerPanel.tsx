import { useEffect, useRef, type HTMLAttributes, type MouseEvent, type ReactElement } from 'react'
import { useClientLayoutEffect } from '../../base/commitHooks'
import { flag, withClass } from '../../base/web/elementProps'
import { isRtl, sendKey } from '../../base/web/events'
import { keepFocus } from '../../field/web/comboboxProps'
import { useActiveDescendant } from '../../list/web/followHighlight'
import type { PopupPlacement } from '../../popup/web/followAnchor'
import { PickerList } from './PickerList'
import { keyTarget, type ListPosition, type WebPicker } from './webPicker'

/** How deep a tree goes is not known before it is browsed. */
const USUAL_DEPTH = 4

/** Pixels for a popup's borders, its gap to the edge of the viewport and a row of buttons. */
const SPARE_WIDTH = 12
const SPARE_HEIGHT = 72

/**
 * A popup that cannot grow away from its anchor is moved as each column opens, and the row under the pointer with
 * it. So where that would happen, the columns take their whole room from the start. Returns how to give it back.
 */
function reserveRoom(
  columns: HTMLElement,
  anchor: HTMLElement,
  count: number,
  placement: PopupPlacement = 'bottom-start',
): (() => void) | undefined {
  const list = columns.querySelector('.cascade-list')
  const { clientWidth, clientHeight } = anchor.ownerDocument.documentElement
  if (!list || !clientWidth || count < 2) return undefined
  const width = count * parseFloat(getComputedStyle(list.parentElement!).width)
  const height = parseFloat(getComputedStyle(list).maxHeight)
  // Without the stylesheet, columns have no size of their own.
  if (!width || !height) return undefined
  const { left, right, bottom } = anchor.getBoundingClientRect()
  const roomAhead = isRtl(anchor) ? right : clientWidth - left
  if (!placement.endsWith('-start') || roomAhead < width + SPARE_WIDTH)
    columns.style.minWidth = `min(${width}px, 100vw - ${2 * SPARE_WIDTH}px, var(--_most-width, 100vw) - 2px)`
  if (!placement.startsWith('bottom') || clientHeight - bottom < height + SPARE_HEIGHT)
    columns.style.height = `${height}px`
  return () => Object.assign(columns.style, { minWidth: '', height: '' })
}

/** Before the lists, which scroll the page only to the row that focus points at. */
function ActiveDescendant({ picker }: { picker: WebPicker }): null {
  useActiveDescendant(() => keyTarget(picker.parts), picker)
  return null
}

function Breadcrumb({ picker }: { picker: WebPicker }): ReactElement {
  const { columns, active, messages, send } = picker
  const { classNames } = picker.props
  const stepTo = (column: number, part: 'back' | 'crumb', text: string, key?: string): ReactElement => (
    <button
      key={key}
      type="button"
      className={withClass(`cascade-${part}`, classNames?.[part])}
      tabIndex={-1}
      onClick={() => send({ type: 'crumbPressed', column })}
    >
      {text}
    </button>
  )
  return (
    <div className={withClass('cascade-breadcrumb', classNames?.breadcrumb)}>
      {active > 0 && stepTo(active - 1, 'back', messages.back)}
      {columns.slice(0, active).map(({ text, name }, position) => stepTo(position, 'crumb', text, name))}
      <span aria-current="step">{columns[active]?.label}</span>
    </div>
  )
}

/** For the element around the columns, which holds focus where no combobox does. */
function columnsProps(picker: WebPicker): HTMLAttributes<HTMLElement> {
  const { parts, send } = picker
  // A press on a row does not move focus, so an inline picker takes it here. A finger would bring up the keyboard.
  function takeFocus({ nativeEvent }: MouseEvent): void {
    const { input, list } = parts.elements
    if ((nativeEvent as PointerEvent).pointerType !== 'touch') (input ?? list)?.focus({ preventScroll: true })
  }
  const onClick = picker.inline ? takeFocus : undefined
  if (picker.isField || picker.props.searchable) return { onClick }
  return {
    ...{ ref: parts.ref('list'), onClick },
    role: 'group',
    tabIndex: picker.disabled ? undefined : 0,
    'aria-label': picker.name,
    'aria-activedescendant': picker.activeId,
    onKeyDown: (event) => sendKey(event, (press) => send({ type: 'keyPressed', press, kind: 'select' })),
  }
}

export function PickerPanel({ picker }: { picker: WebPicker }): ReactElement {
  const { columns, messages, results, inline, steps, parts, tree } = picker
  const { placement, classNames } = picker.props
  const panel = useRef<HTMLDivElement>(null)

  const grows = !inline && !steps && !results && columns.length > 0
  const depth = tree ? Math.min(tree.maxDepth, USUAL_DEPTH) : picker.levelCount
  useClientLayoutEffect(() => {
    const anchor = parts.elements.anchor
    const row = panel.current!.querySelector<HTMLElement>('.cascade-columns')!
    return grows && anchor ? reserveRoom(row, anchor, depth, placement) : undefined
  }, [grows, depth, placement, parts])

  // A deep path has more columns than fit, and the newest matters most.
  useEffect(() => {
    const row = panel.current?.querySelector('.cascade-columns')
    row?.scrollTo?.({ left: row.scrollWidth * (isRtl(row) ? -1 : 1) })
  }, [columns.length])

  // Under another parent it is another list, which starts at its top.
  const keyOf = (position: ListPosition): string =>
    position === undefined ? 'results' : JSON.stringify([position, columns[position - 1]?.level.value])

  return (
    <div
      ref={panel}
      className={withClass('cascade-picker', classNames?.picker)}
      data-steps={flag(steps)}
      data-searching={flag(results)}
      onMouseDown={keepFocus}
    >
      <ActiveDescendant picker={picker} />
      {steps && !results && <Breadcrumb picker={picker} />}
      <div className={withClass('cascade-columns', classNames?.columns)} {...columnsProps(picker)}>
        {picker.positions.map((position) => (
          <PickerList key={keyOf(position)} {...{ picker, position }} />
        ))}
      </div>
      {picker.needsDone && (
        <div className={withClass('cascade-actions', classNames?.actions)}>
          <button
            type="button"
            className={withClass('cascade-button', classNames?.button)}
            data-primary=""
            aria-disabled={!picker.canFinish}
            onClick={() => picker.send({ type: 'donePressed' })}
          >
            {messages.done}
          </button>
        </div>
      )}
    </div>
  )
}
