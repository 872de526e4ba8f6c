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
