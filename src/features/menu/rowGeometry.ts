/** Where the rows of a long list are, in pixels. Nothing here takes time in proportion to their number. */
export interface RowGeometry {
  /** The height of all the rows before this one. */
  startOf(index: number): number
  /** The row at a distance from the top, or the nearest one. */
  indexAt(offset: number, count: number): number
  /** Takes the heights of rows, leaving out any that has none, and says whether they were news. */
  learn(measured: readonly (readonly [index: number, height: number])[]): boolean
}

/** Until rows have been measured. In jsdom they never are. */
const ASSUMED_HEIGHT = 36

/** Rows count as being of the usual height, the median of the first measured, until they are seen to differ. */
export function createRowGeometry(): RowGeometry {
  let usual = 0
  const excess = new Map<number, number>()

  function startOf(index: number): number {
    let start = index * (usual || ASSUMED_HEIGHT)
    excess.forEach((pixels, row) => {
      if (row < index) start += pixels
    })
    return start
  }

  return {
    startOf,
    indexAt(offset, count) {
      let [low, high] = [0, count - 1]
      while (low < high) {
        const middle = (low + high + 1) >> 1
        if (startOf(middle) > offset) high = middle - 1
        else low = middle
      }
      return low
    },
    learn(measured) {
      const changed = measured.filter(
        ([index, height]) => height > 0 && height - usual !== (excess.get(index) ?? 0),
      )
      usual ||= changed.sort((a, b) => a[1] - b[1])[changed.length >> 1]?.[1] ?? 0
      for (const [index, height] of changed) {
        if (height === usual) excess.delete(index)
        else excess.set(index, height - usual)
      }
      return changed.length > 0
    },
  }
}

/**
 * Pixels. Firefox lays out no box over 17.9 million, WebKit paints nothing past 16.8 million, and Chromium stops
 * at 33.5 million divided by the zoom and the screen's density.
 */
export const TALLEST_BOX = 3_000_000

/** Pixels at each end of the box that show their own rows, so that both ends of the list can be scrolled to. */
const END_ZONE = 60_000

/** How a list that is taller than its box lies in it. A row is at its offset in the list, less the pixels skipped. */
export interface ScrollScale {
  /** The pixels to skip at a scroll position, so that the scrollbar spans the whole list. */
  skipAtScroll(scrollTop: number): number
  /** The pixels to skip for an offset in the list, so that the scrollbar tells where that is. */
  skipAtOffset(offset: number): number
  /** The wheel and the keys leave the skip alone, so that they pass every row. This renews one that has strayed too far. */
  settle(skipped: number, offset: number): number
}

/** A list that fits its box skips nothing. */
export function scrollScale(listHeight: number): ScrollScale {
  const excess = Math.max(listHeight - TALLEST_BOX, 0)
  function skipAt(place: number, height: number): number {
    if (!excess || place <= END_ZONE) return 0
    const share = (place - END_ZONE) / (height - 2 * END_ZONE)
    return share < 1 ? Math.floor(share * excess) : excess
  }
  return {
    skipAtScroll: (scrollTop) => skipAt(scrollTop, TALLEST_BOX),
    skipAtOffset: (offset) => skipAt(offset, listHeight),
    settle(skipped, offset) {
      const ideal = skipAt(offset, listHeight)
      const isNearEnd = ideal === 0 || ideal === excess
      return isNearEnd || Math.abs(ideal - skipped) > END_ZONE / 2 ? ideal : Math.min(skipped, excess)
    },
  }
}
