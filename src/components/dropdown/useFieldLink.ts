import { useEffect } from 'react'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import type { LevelState } from '../../features/cascade/levelState'
import { sameChoice, type Choice } from '../../features/options/option'
import { useConnection } from '../cascade/useConnection'
import { useInstance } from '../cascade/useInstance'
import { useSharedLabel, type LevelLabels } from '../cascade/useLevelLabels'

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
  onSharedLabels: LevelLabels['onShared']
  onValuesChanged(wasCleared: boolean): void
}

/** Keeps the cascade behind a field attached. Without a link it has nothing to do, and need not be called. */
export function useFieldLink(link: FieldLink | undefined): void {
  const { store, connection } = useConnection()
  const { cascade, level = '', status, listKey, ownChoice, typed, searched } = link ?? {}
  useInstance(cascade, {
    scratch: ownChoice !== undefined,
    onEvent: (event) => link?.onValuesChanged(event.type === 'values' && event.cleared.includes(level)),
  })
  useSharedLabel(cascade?.id, link?.onSharedLabels, level, link?.label)
  // A source of its own must know the value, to look it up and to keep its option.
  useEffect(() => {
    if (!cascade || ownChoice === undefined || connection.isTimeTravelling()) return
    if (!sameChoice(ownChoice, cascade.selectors.selectLevel(store.getState(), level).value))
      store.dispatch(cascade.actions.setValues({ [level]: ownChoice }))
  }, [cascade, level, ownChoice, status, store, connection])
  // A new parent or source ends the level's search, and the text is still in the box.
  useEffect(() => {
    if (!cascade || typed === undefined || connection.isTimeTravelling()) return
    const { search, status, options } = cascade.selectors.selectLevel(store.getState(), level)
    // With a `minLength` of 0, no text is enough to ask for a list that was not preloaded.
    const isEnough =
      definitionOf(cascade).nodeOf(level).minSearch === 0 && status === 'ready' && !options.length
    if (typed.trim() ? search?.text !== typed && status !== 'blocked' : isEnough && !search)
      store.dispatch(cascade.actions.search(level, typed))
  }, [cascade, level, typed, searched, status, listKey, store, connection])
}
