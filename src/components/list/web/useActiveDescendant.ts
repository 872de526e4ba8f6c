import type { Option } from '../../../features/options/option'
import { useClientLayoutEffect } from '../../base/useClientLayoutEffect'
import { useHighlighted, type ListHighlight } from '../listHighlight'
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
