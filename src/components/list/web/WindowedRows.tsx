import { useRef, useState, type ReactElement, type ReactNode, type RefObject } from 'react'
import { flushSync } from 'react-dom'
import {
  createRowGeometry,
  scrollScale,
  TALLEST_BOX,
  type ScrollScale,
} from '../../../features/menu/rowGeometry'
import { useClientLayoutEffect } from '../../base/commitHooks'
import { listen, stopAll } from '../../base/web/events'
import { useHighlighted, type ListHighlight } from '../listHighlight'

/** The first and the last row. */
type RowRange = readonly [first: number, last: number]

/** What a windowed list has just rendered. */
interface RenderedRows {
  count: number
  range: RowRange
  getKeptIndex(): number
}

interface RowWindow {
  /** Puts the rendered rows where they belong, without reading the layout. */
  place(rendered: RenderedRows): void
  /** Says that the scrollbar has been pressed. */
  grab(): void
  /** Measures them, and returns another range if they do not cover the view. `letGo` ends a drag. */
  update(letGo?: boolean): RowRange | undefined
}

/** Pixels, for a list that has no height of its own. */
const LIST_HEIGHT = 320
/** Rows rendered beyond the view. They are renewed when only one is left, and not for each that scrolls by. */
const SPARE_ROWS = 3

/** Pixels. A list that is scrolled further than this from its rows was moved by its scrollbar, and not by a wheel. */
const JUMP = 4000

/** Says how far what is in view at a scroll position has moved in its box since the anchor was taken, if it can tell. */
type Anchor = (scrollTop: number) => number | undefined

const indexOf = (row: HTMLElement): number => Number(row.dataset.cascadeRow)
/** Unlike `offsetHeight` it is not rounded, and unlike a client rect it is not scaled by an animation. */
const heightOf = (row: HTMLElement): number => parseFloat(getComputedStyle(row).height)

/**
 * The layout of a windowed list. Rows are in normal flow, with a margin for those left out, so that they never
 * overlap even before they are measured. Styles are written here and not by React, so that they and the scroll
 * position change in one step. A list that is too tall for a box is laid out with some of its pixels skipped.
 */
function createRowWindow(sizer: HTMLElement): RowWindow {
  const list = sizer.parentElement!
  const { startOf, indexAt, learn } = createRowGeometry()
  /** Taken before another range is rendered, whose new rows may push the old ones. */
  let held: Anchor | undefined
  let rendered: RenderedRows
  let dragged = false
  let laidOut = false
  /** Pixels of the list above the range that take no room in the box. */
  let skipped = 0
  /** How much more is skipped than the scroll position has made up for. */
  let shifted = 0

  const findRows = (): HTMLElement[] => [...sizer.querySelectorAll<HTMLElement>('[data-cascade-row]')]

  const findScale = (): ScrollScale => scrollScale(startOf(rendered.count))

  /** The kept row may be far from the range. It then lies where the scrollbar would have it, and well out of view. */
  function skipAbove(index: number): number {
    const [first, last] = rendered.range
    const ideal = findScale().skipAtOffset(startOf(index))
    if (index > last)
      return Math.max(skipped, Math.min(ideal, skipped + startOf(index) - startOf(last + 1) - JUMP))
    if (index < first)
      return Math.min(skipped, Math.max(ideal, skipped + startOf(index + 1) - startOf(first) + JUMP))
    return skipped
  }

  function position(): void {
    const offset = startOf(rendered.range[0])
    const settled = laidOut ? findScale().settle(skipped, offset) : findScale().skipAtOffset(offset)
    if (laidOut) shifted += settled - skipped
    skipped = settled

    sizer.style.height = `${Math.min(startOf(rendered.count), TALLEST_BOX)}px`
    let next = 0
    let end = 0
    for (const row of findRows()) {
      const index = indexOf(row)
      const isAfterGap = index > next
      next = index + 1
      const skip = skipAbove(index)
      row.style.marginTop = isAfterGap ? `${startOf(index) - skip - end}px` : ''
      end = startOf(next) - skip
    }
  }

  /** What is skipped above the view: as much as above the rows in it, unless the scrollbar has left them behind. */
  function skipInView(): number {
    const { range } = rendered
    const keptIndex = rendered.getKeptIndex()
    const { scrollTop, clientHeight } = list
    const kept = findRows().find((row) => indexOf(row) === keptIndex)
    if (kept && kept.offsetTop < scrollTop + clientHeight && kept.offsetTop + kept.offsetHeight > scrollTop)
      return skipAbove(keptIndex)
    const offset = scrollTop + skipped
    const isNear = offset > startOf(range[0]) - JUMP && offset < startOf(range[1] + 1) + JUMP
    return isNear ? skipped : findScale().skipAtScroll(scrollTop)
  }

  /** The row is chosen when the anchor is used, since the list may be scrolled to its highlight in between. */
  function findAnchor(): Anchor {
    const places = findRows().map((row) => ({ row, top: row.offsetTop, height: row.offsetHeight }))
    const total = sizer.offsetHeight
    const movement = ({ row, top }: (typeof places)[number]): number | undefined =>
      row.isConnected ? row.offsetTop - top : undefined
    return (scrollTop) => {
      const bottom = scrollTop + list.clientHeight
      const inView = places.filter(({ top, height }) => top < bottom && top + height > scrollTop)
      const place = inView.find(({ row }) => indexOf(row) === rendered.getKeptIndex()) ?? inView[0]
      // The top stays the top, and a scrollbar dragged to the end stays there.
      if (place) return scrollTop ? movement(place) : 0
      return bottom + 1 < total ? undefined : sizer.offsetHeight - total
    }
  }

  return {
    place(rows) {
      rendered = rows
      position()
    },
    grab: () => void (dragged = true),
    update(letGo) {
      const { count, range } = rendered
      const { scrollTop, clientHeight } = list
      // A height that changed under a dragged scrollbar would leave its thumb behind the pointer.
      const released = dragged && (letGo || !list.matches(':active'))
      dragged &&= !released
      const staysAtEnd = released && scrollTop + clientHeight >= sizer.offsetHeight
      if (clientHeight && !dragged && learn(findRows().map((row) => [indexOf(row), heightOf(row)]))) {
        held ??= findAnchor()
        position()
      }
      const moved = held?.(scrollTop) ?? -shifted
      shifted = 0
      laidOut = true
      if (staysAtEnd) list.scrollTop = list.scrollHeight
      else if (moved) list.scrollTop = scrollTop + moved

      skipped = skipInView()
      const first = indexAt(list.scrollTop + skipped, count)
      const last = indexAt(list.scrollTop + skipped + (clientHeight || LIST_HEIGHT), count)
      const covered = range[0] <= Math.max(first - 1, 0) && range[1] >= Math.min(last + 1, count - 1)
      held = covered ? undefined : findAnchor()
      return covered ? undefined : [Math.max(first - SPARE_ROWS, 0), last + SPARE_ROWS]
    },
  }
}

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
    return stopAll(
      listen(list, 'scroll', follow),
      listen(list, 'pointerdown', grab),
      listen(list, 'pointerup', follow),
      () => observer?.disconnect(),
    )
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
