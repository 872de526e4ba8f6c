import { useEffect } from 'react'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import type { LevelState } from '../../features/cascade/levelState'
import { sameChoice, type Choice } from '../../features/options/option'
import type { Labels } from '../../features/lifecycle/instanceObserver'
import { useClientLayoutEffect } from '../base/useClientLayoutEffect'
import { useConnection } from '../cascade/useConnection'
import { useInstanceUser } from '../cascade/useInstance'

/** What ties a field to a level in the store. */
export interface FieldLink {
  cascade: AnyCascade
  level: string
  status: LevelState['status']
  listKey: string | null | undefined
  /** The value of a field with a source of its own. A cascade's level holds its value itself. */
  ownChoice: Choice | undefined
  /** The text in the open field's search box, where the server searches. */
  typed: string | undefined
  /** The text that the level is searched for. */
  searched: string | undefined
  /** The label that the field was given, by which the other fields of its cascade call it. */
  label: string | undefined
  onSharedLabels: (labels: Labels) => void
  onValuesChanged(wasCleared: boolean): void
}

/** Keeps the cascade behind a field attached. Without a link it has nothing to do, and need not be called. */
export function useFieldLink(link: FieldLink | undefined): void {
  const { store } = useConnection()
  const { cascade, level = '', status, listKey, ownChoice, typed, searched, onSharedLabels } = link ?? {}
  const user = useInstanceUser(
    link && {
      cascade: link.cascade,
      scratch: ownChoice !== undefined,
      label: { level, text: link.label },
      onEvent: (event) => link.onValuesChanged(event.type === 'values' && event.cleared.includes(level)),
    },
  )
  const shared = user.sharedLabels()
  useClientLayoutEffect(() => onSharedLabels?.(shared), [onSharedLabels, shared])
  // A source of its own must know the value, to look it up and to keep its option.
  useEffect(() => {
    if (!cascade || ownChoice === undefined) return
    if (!sameChoice(ownChoice, cascade.selectors.selectLevel(store.getState(), level).value))
      user.dispatchFromRender(cascade.actions.setValues({ [level]: ownChoice }))
  }, [cascade, level, ownChoice, status, store, user])
  // A new parent or source ends the level's search, and the text is still in the box.
  useEffect(() => {
    if (!cascade || typed === undefined) return
    const { search, status, options } = cascade.selectors.selectLevel(store.getState(), level)
    // With a `minLength` of 0, no text is enough to ask for a list that was not preloaded.
    const isEnough =
      definitionOf(cascade).nodeOf(level).minSearch === 0 && status === 'ready' && !options.length
    if (typed.trim() ? search?.text !== typed && status !== 'blocked' : isEnough && !search)
      user.dispatchFromRender(cascade.actions.search(level, typed))
  }, [cascade, level, typed, searched, status, listKey, store, user])
}
