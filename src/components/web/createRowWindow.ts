import { createRowGeometry } from '../../features/menu/createRowGeometry'

/** The first and the last row. */
export type RowRange = readonly [first: number, last: number]

/** What a windowed list has just rendered. */
interface RenderedRows {
  count: number
  range: RowRange
  keptIndex: number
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

/** Says how far what is in view at a scroll position has moved within the list since the anchor was taken. */
type Anchor = (scrollTop: number) => number

const indexOf = (row: HTMLElement): number => Number(row.dataset.cascadeRow)
/** Unlike `offsetHeight` it is not rounded, and unlike a client rect it is not scaled by an animation. */
const heightOf = (row: HTMLElement): number => parseFloat(getComputedStyle(row).height)

/**
 * The layout of a windowed list. Rows are in normal flow, with a margin for those left out, so that they never
 * overlap even before they are measured. Styles are written here and not by React, so that they and the scroll
 * position change in one step.
 */
export function createRowWindow(sizer: HTMLElement): RowWindow {
  const list = sizer.parentElement!
  const { startOf, indexAt, learn } = createRowGeometry()
  /** Taken before another range is rendered, whose new rows may push the old ones. */
  let held: Anchor | undefined
  let rendered: RenderedRows
  let dragged = false

  const findRows = (): HTMLElement[] => [...sizer.querySelectorAll<HTMLElement>('[data-cascade-row]')]

  function position(): void {
    sizer.style.height = `${startOf(rendered.count)}px`
    let next = 0
    for (const row of findRows()) {
      const index = indexOf(row)
      row.style.marginTop = index > next ? `${startOf(index) - startOf(next)}px` : ''
      next = index + 1
    }
  }

  /** The row is chosen when the anchor is used, since the list may be scrolled to its highlight in between. */
  function findAnchor(): Anchor {
    const places = findRows().map((row) => ({ row, top: row.offsetTop, height: row.offsetHeight }))
    const total = sizer.offsetHeight
    return (scrollTop) => {
      const bottom = scrollTop + list.clientHeight
      const inView = places.filter(({ top, height }) => top < bottom && top + height > scrollTop)
      const place = inView.find(({ row }) => indexOf(row) === rendered.keptIndex) ?? inView[0]
      // The top stays the top, and a scrollbar dragged to the end stays there.
      if (place) return scrollTop && place.row.isConnected ? place.row.offsetTop - place.top : 0
      return bottom + 1 < total ? 0 : sizer.offsetHeight - total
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
      const moved = held?.(scrollTop)
      if (staysAtEnd) list.scrollTop = list.scrollHeight
      else if (moved) list.scrollTop = scrollTop + moved

      const first = indexAt(list.scrollTop, count)
      const last = indexAt(list.scrollTop + (clientHeight || LIST_HEIGHT), count)
      const covered = range[0] <= Math.max(first - 1, 0) && range[1] >= Math.min(last + 1, count - 1)
      held = covered ? undefined : findAnchor()
      return covered ? undefined : [Math.max(first - SPARE_ROWS, 0), last + SPARE_ROWS]
    },
  }
}
