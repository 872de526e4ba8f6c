import { useEffect, useRef } from 'react'
import type { Option } from '../../../features/options/option'
import { useClientLayoutEffect } from '../../base/commitHooks'
import { hasLayout } from '../../base/web/elementProps'
import { listen, stopAll } from '../../base/web/events'
import { useHighlighted, type ListHighlight } from '../listHighlight'
import { awaitsPlacing } from '../../popup/web/Popup'
import { rowIdAt } from './optionProps'

const NAME = 'aria-activedescendant'

/** Points the focused element at the highlighted row. It is written to the element, so that a move does not render the field. */
export function useActiveDescendant(
  getOwner: () => Element | null | undefined,
  { listId, rows, highlight }: { listId: string; rows: readonly Option[]; highlight: ListHighlight },
): void {
  const rowId = useHighlighted(highlight, (index) => rowIdAt(listId, rows, index))
  useClientLayoutEffect(() => {
    const owner = getOwner()
    if (!rowId) owner?.removeAttribute(NAME)
    else if (owner?.getAttribute(NAME) !== rowId) owner?.setAttribute(NAME, rowId)
  })
  useClientLayoutEffect(() => () => getOwner()?.removeAttribute(NAME), [])
}

export interface RevealOptions {
  getList(): Element | null | undefined
  listId: string
  rows: readonly Option[]
  highlight: ListHighlight
  search: string
}

const rootOf = (list: Element): Document => list.getRootNode() as Document

/** How far a row's top is below its list's, and its bottom below the list's. */
function offsetsOf(row: Element, list: Element): { top: number; bottom: number; height: number } {
  const [inner, outer] = [row.getBoundingClientRect(), list.getBoundingClientRect()]
  return { top: inner.top - outer.top, bottom: inner.bottom - outer.bottom, height: inner.height }
}

function scrollTo(row: Element, list: Element, where: 'nearest' | 'middle'): void {
  const { top, bottom } = offsetsOf(row, list)
  list.scrollTop += where === 'middle' ? (top + bottom) / 2 : Math.min(top, Math.max(bottom, 0))
}

/** Scrolls a list to its highlight, and keeps that in sight as the rows or the room change, until the user scrolls away. */
export function useReveal({ getList, listId, rows, highlight, search }: RevealOptions): void {
  const index = useHighlighted(highlight, (at) => at)
  const rowId = rowIdAt(listId, rows, index)
  const seen = useRef({ rowId: undefined as string | undefined, search, inSight: true }).current
  const findRow = (list: Element): Element | null =>
    seen.rowId ? rootOf(list).getElementById?.(seen.rowId) : null

  useClientLayoutEffect(() => {
    const isAnotherSearch = search !== seen.search
    const isAnotherRow = rowId !== seen.rowId
    Object.assign(seen, { rowId, search, inSight: seen.inSight || isAnotherRow || isAnotherSearch })
    const list = getList()
    const row = list && findRow(list)
    if (list && !row && isAnotherSearch) list.scrollTop = 0
    if (!row || !seen.inSight || (isAnotherRow && highlight.isByPointer())) return
    // A search has ended on this row, and what is around it is new to the user.
    if (isAnotherSearch && !search) return scrollTo(row, list, 'middle')
    // Only for the row that the user has gone to may the page and the boxes around the list move.
    const isUsers =
      isAnotherRow && rootOf(list).activeElement?.getAttribute('aria-activedescendant') === rowId
    // jsdom has no such method.
    if (isUsers && !awaitsPlacing(row)) row.scrollIntoView?.({ block: 'nearest', inline: 'nearest' })
    else scrollTo(row, list, 'nearest')
  }, [rowId, index, search])

  const hasRow = rowId !== undefined
  useEffect(() => {
    const list = getList()
    if (!hasRow || !list || !hasLayout()) return
    let height: number | undefined
    const observer = new ResizeObserver(() => {
      const row = findRow(list)
      const isPointedAt = height === undefined && row?.matches(':hover')
      if (row && seen.inSight && !isPointedAt) scrollTo(row, list, 'nearest')
      height = list.clientHeight
    })
    function noteScroll(): void {
      const row = findRow(list!)
      // A scroll that a new size has caused is not the user's.
      if (!row || list!.clientHeight !== height) return
      const { top, bottom, height: own } = offsetsOf(row, list!)
      seen.inSight = top > -own / 2 && bottom < own / 2
    }
    const revealAgain = (): void =>
      queueMicrotask(() => {
        const row = findRow(list)
        if (row && seen.inSight) scrollTo(row, list, 'nearest')
      })
    observer.observe(list)
    return stopAll(
      listen(list, 'scroll', noteScroll),
      // A popup that React has moved is shown anew, perhaps before its last scroll was reported.
      listen(list.closest('[popover]'), 'beforetoggle', revealAgain),
      () => observer.disconnect(),
    )
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the list's element stays for as long as it has a row
  }, [hasRow])
}
