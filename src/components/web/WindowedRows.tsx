import {
  defaultRangeExtractor,
  observeElementRect,
  useVirtualizer,
  type Range,
} from '@tanstack/react-virtual'
import { useCallback, useRef, type ReactElement, type ReactNode, type RefObject } from 'react'
import { useClientLayoutEffect } from '../../hooks/useClientLayoutEffect'

interface WindowedRowsProps {
  count: number
  listRef: RefObject<HTMLElement | null>
  /** This row stays in the DOM wherever the list is scrolled, since `aria-activedescendant` may point to it. */
  keptIndex: number
  /** Scroll to the kept row when it changes. */
  reveal: boolean
  children(
    indexes: readonly number[],
    place: (index: number, row: ReactNode, key: string) => ReactNode,
  ): ReactNode
}

/** Pixels, until something has been measured. In jsdom nothing ever is. */
const ROW_HEIGHT = 36
const LIST_HEIGHT = 320

/** Renders only the rows of a long list that can be seen. */
export function WindowedRows({
  count,
  listRef,
  keptIndex,
  reveal,
  children,
}: WindowedRowsProps): ReactElement {
  const sizer = useRef<HTMLDivElement>(null)
  const rowHeight = useRef(0)

  // Without the stylesheet nothing would limit the list, and every row would be in view.
  useClientLayoutEffect(() => {
    const list = sizer.current!.parentElement!
    if (!/auto|scroll/.test(getComputedStyle(list).overflowY))
      Object.assign(list.style, { overflowY: 'auto', maxHeight: `${LIST_HEIGHT}px` })
  }, [])

  const virtualizer = useVirtualizer({
    count,
    overscan: 2,
    initialRect: { width: 0, height: LIST_HEIGHT },
    // A list that has grown long by paging is scrolled already.
    initialOffset: () => listRef.current?.scrollTop ?? 0,
    getScrollElement: () => sizer.current?.parentElement ?? null,
    estimateSize: () => rowHeight.current || ROW_HEIGHT,
    measureElement(element, entry) {
      const height = entry?.borderBoxSize?.[0]?.blockSize ?? (element as HTMLElement).offsetHeight
      rowHeight.current = Math.min(rowHeight.current || height, height || Infinity)
      return Math.round(height) || ROW_HEIGHT
    },
    observeElementRect: (instance, report) =>
      observeElementRect(instance, ({ width, height }) => report({ width, height: height || LIST_HEIGHT })),
    rangeExtractor: useCallback(
      (range: Range) => {
        const indexes = defaultRangeExtractor(range)
        return keptIndex < 0 || indexes.includes(keptIndex)
          ? indexes
          : [...indexes, keptIndex].sort((a, b) => a - b)
      },
      [keptIndex],
    ),
  })

  useClientLayoutEffect(() => {
    const { startIndex = 0, endIndex = 0 } = virtualizer.range ?? {}
    // A far jump passes rows that were never measured, and the virtualizer corrects for them.
    if (reveal && keptIndex >= 0 && (keptIndex < startIndex - 2 || keptIndex > endIndex + 2))
      virtualizer.scrollToIndex(keptIndex)
  }, [virtualizer, keptIndex, reveal])

  const starts = new Map(virtualizer.getVirtualItems().map(({ index, start }) => [index, start]))
  return (
    <div
      ref={sizer}
      role="presentation"
      style={{ position: 'relative', flex: 'none', height: virtualizer.getTotalSize() }}
    >
      {children([...starts.keys()], (index, row, key) => (
        <div
          key={key}
          ref={virtualizer.measureElement}
          role="presentation"
          data-index={index}
          style={{ position: 'absolute', insetInline: 0, top: starts.get(index) }}
        >
          {row}
        </div>
      ))}
    </div>
  )
}
