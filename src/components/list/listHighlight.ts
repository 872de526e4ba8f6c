import { useSyncExternalStore } from 'react'
import { highlightedIndex, moverOf, type Highlight, type RowList } from '../../features/menu/highlight'
import type { Rendering } from '../popup/controller'
import type { Machine } from '../popup/machine'

/** Where a list's highlight is. Rows subscribe to it, so that a move renders two of them and nothing above. */
export interface ListHighlight {
  subscribe(listener: () => void): () => void
  /** -1 for none. */
  getIndex(): number
  /** The pointer put it there, so the list must not scroll to it. */
  isByPointer(): boolean
}

const subscribeToNothing = () => (): void => {}

export const fixedHighlight = (index: number): ListHighlight => ({
  subscribe: subscribeToNothing,
  getIndex: () => index,
  isByPointer: () => false,
})

export const NO_HIGHLIGHT = /* @__PURE__ */ fixedHighlight(-1)

type HighlightOwner = Omit<Machine<{ highlight: Highlight }, never>, 'send'>

function readHighlight({ getState, subscribe, isOpen }: HighlightOwner, list: RowList): ListHighlight {
  let known: { highlight: Highlight; index: number } | undefined
  return {
    subscribe,
    getIndex() {
      const { highlight } = getState()
      // A list that is animating out keeps what it showed.
      if (!known || (known.highlight !== highlight && isOpen()))
        known = { highlight, index: highlightedIndex(highlight, list) }
      return known.index
    },
    isByPointer: () => moverOf(getState().highlight, list) === 'pointer',
  }
}

/** The same object for as long as all that places a highlight is the same. */
export function highlightIn(
  list: RowList,
  owner: HighlightOwner,
  keep: Rendering<unknown>['keep'],
): ListHighlight {
  const { rows, scope, start, startsOnFirst } = list
  return keep('highlight', [rows, scope, start, startsOnFirst], () =>
    rows.length ? readHighlight(owner, list) : NO_HIGHLIGHT,
  )
}

/** Renders again when what `select` makes of the highlighted index changes. */
export function useHighlighted<T>(highlight: ListHighlight, select: (index: number) => T): T {
  const read = (): T => select(highlight.getIndex())
  return useSyncExternalStore(highlight.subscribe, read, read)
}
