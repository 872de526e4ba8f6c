import {
  createRowGeometry,
  scrollScale,
  TALLEST_BOX,
  type ScrollScale,
} from '../../../features/menu/rowGeometry'

/** The first and the last row. */
export type RowRange = readonly [first: number, last: number]

/** What a windowed list has just rendered. */
interface RenderedRows {
  count: number
  range: RowRange
  getKeptIndex(): number
}

export interface RowWindow {
  /** Puts the rendered rows where they belong, without reading the layout. */
  place(rendered: RenderedRows): void
  /** Says that the scrollbar has been pressed. */
  grab(): void
  /** Measures them, and returns another range if they do not cover the view. `letGo` ends a drag. */
  update(letGo?: boolean): RowRange | undefined
}

/** Pixels, for a list that has no height of its own. */
export const LIST_HEIGHT = 320
/** Rows rendered beyond the view. They are renewed when only one is left, and not for each that scrolls by. */
export const SPARE_ROWS = 3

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
export function createRowWindow(sizer: HTMLElement): RowWindow {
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
