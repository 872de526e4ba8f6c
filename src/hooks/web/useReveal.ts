import { useClientLayoutEffect } from '../useClientLayoutEffect'

/** Scrolls a list so that the row with this id can be seen. */
export function useReveal(
  getList: () => Element | null | undefined,
  rowId: string | undefined,
  layoutKey?: unknown,
): void {
  useClientLayoutEffect(() => {
    const root = rowId ? (getList()?.getRootNode() as Document | undefined) : undefined
    // jsdom has no scrollIntoView.
    root?.getElementById?.(rowId!)?.scrollIntoView?.({ block: 'nearest', inline: 'nearest' })
  }, [rowId, layoutKey])
}
