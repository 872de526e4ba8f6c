import { useRef, useState, type ReactElement, type ReactNode, type RefObject } from 'react'
import { flushSync } from 'react-dom'
import { useClientLayoutEffect } from '../../base/commitHooks'
import { useHighlighted, type ListHighlight } from '../listHighlight'
import { createRowWindow, LIST_HEIGHT, SPARE_ROWS, type RowRange, type RowWindow } from './createRowWindow'

interface WindowedRowsProps {
  count: number
  listRef: RefObject<HTMLElement | null>
  /** This row stays in the DOM wherever the list is scrolled, since `aria-activedescendant` may point to it. */
  kept: ListHighlight
  children(
    indexes: readonly number[],
    place: (index: number, row: ReactNode, key: string) => ReactNode,
  ): ReactNode
}

/** Enough to fill a list of the default look. */
const FIRST_ROWS = 10

function rangeEndingAt(last: number): RowRange {
  const first = Math.max(last + 1 - FIRST_ROWS, 0)
  return [first, first + FIRST_ROWS - 1]
}

const topOf = (element: Element): number => element.getBoundingClientRect().top

/** The first row in view of a list that was short until now, and has been scrolled. */
function findPlace(list: HTMLElement | null): { position: number; top: number } | undefined {
  const row =
    list?.scrollTop && [...list.querySelectorAll('[aria-posinset]')].find((row) => topOf(row) >= topOf(list))
  return row ? { position: Number(row.getAttribute('aria-posinset')), top: topOf(row) } : undefined
}

const wrapRow = (index: number, row: ReactNode, key: string): ReactNode => (
  <div key={key} role="presentation" data-cascade-row={index} style={{ display: 'flow-root' }}>
    {row}
  </div>
)

/** Renders only the rows of a long list that can be seen. They may be of any height. */
export function WindowedRows({ count, listRef, kept, children }: WindowedRowsProps): ReactElement {
  const keptIndex = kept.getIndex()
  /** The list's owner is about to scroll to the kept row. */
  const reveal = keptIndex >= 0 && !kept.isByPointer()
  const sizer = useRef<HTMLDivElement>(null)
  const rowWindow = useRef<RowWindow>(undefined)
  /** Nothing is measured before the list has its place and its width, which would cost a second layout. */
  const laidOut = useRef(false)
  const [earlier] = useState(() => findPlace(listRef.current))
  const hasResumed = useRef(false)
  const [wanted, setWanted] = useState(() =>
    earlier
      ? rangeEndingAt(earlier.position + FIRST_ROWS - SPARE_ROWS)
      : rangeEndingAt(reveal ? keptIndex + SPARE_ROWS : 0),
  )

  const last = Math.min(wanted[1], count - 1)
  const first = wanted[0] > last ? Math.max(count - FIRST_ROWS, 0) : wanted[0]
  // A highlight that moves within the range changes nothing here.
  useHighlighted(kept, (index) => (index < first || index > last ? index : -1))
  const indexes = Array.from({ length: last - first + 1 }, (_, step) => first + step)
  if (keptIndex > last && keptIndex < count) indexes.push(keptIndex)
  if (keptIndex < first && keptIndex >= 0) indexes.unshift(keptIndex)

  useClientLayoutEffect(() => {
    rowWindow.current ??= createRowWindow(sizer.current!)
    rowWindow.current.place({ count, getKeptIndex: kept.getIndex, range: [first, last] })
    // In jsdom, where nothing is ever laid out or scrolled, the rows follow the keyboard.
    const strayed = reveal && !earlier && keptIndex < count && (keptIndex < first || keptIndex > last)
    const range = laidOut.current
      ? rowWindow.current.update()
      : strayed && rangeEndingAt(keptIndex + SPARE_ROWS)
    if (range) setWanted(range)
  })

  useClientLayoutEffect(() => {
    const list = sizer.current!.parentElement!
    // Without the stylesheet nothing would limit the list, and every row would be in view.
    if (!/auto|scroll/.test(getComputedStyle(list).overflowY))
      Object.assign(list.style, { overflowY: 'auto', maxHeight: `${LIST_HEIGHT}px` })
    const row = earlier && list.querySelector(`[aria-posinset="${earlier.position}"]`)
    // Once: StrictMode runs this again after the list may have gone on to its highlight.
    if (row && !hasResumed.current) list.scrollTop += topOf(row) - earlier.top
    hasResumed.current = true

    function follow(event?: Event): void {
      laidOut.current = true
      const range = rowWindow.current!.update(event?.type === 'pointerup')
      // Before the frame is painted, or it would show a gap.
      if (range) flushSync(() => setWanted(range))
    }
    const observer = globalThis.ResizeObserver && new ResizeObserver(() => follow())
    observer?.observe(list)
    const grab = ({ target }: Event): void => (target === list ? rowWindow.current!.grab() : undefined)
    const listeners = Object.entries({ scroll: follow, pointerdown: grab, pointerup: follow })
    for (const [type, listener] of listeners) list.addEventListener(type, listener)
    return () => {
      observer?.disconnect()
      for (const [type, listener] of listeners) list.removeEventListener(type, listener)
    }
  }, [earlier])

  return (
    <div
      ref={sizer}
      role="presentation"
      style={{
        position: 'relative',
        display: 'flow-root',
        flex: 'none',
        overflowAnchor: 'none',
        overflowY: 'clip',
      }}
    >
      {children(indexes, wrapRow)}
    </div>
  )
}
