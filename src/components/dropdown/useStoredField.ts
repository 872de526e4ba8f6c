import { useMemo } from 'react'
import { shallowEqual, useSelector } from '../base/storeHooks'
import type { AnyCascade } from '../../features/cascade/cascade'
import { selectCascadeState, type LevelNode } from '../../features/cascade/cascadeState'
import type { LevelState } from '../../features/cascade/levelState'
import { selectMenu, type OpenMenu } from '../../features/menu/menuSlice'
import { selectField } from '../cascade/selectField'

/** What the store holds for one field. */
interface StoredField {
  /** Its entry in `menuSlice`, while it is open. */
  menu?: OpenMenu
  level?: LevelState
  /** A level above has nothing to choose from, so there is no use in waiting. */
  parentIsEmpty?: boolean
  listKey?: string | null
}

const AT_REST: StoredField = {}

/** It runs for every action of the app, so one that leaves our slices alone costs two comparisons. */
function storedFieldSelector(
  id: string,
  cascade?: AnyCascade,
  node?: LevelNode,
): (root: unknown) => StoredField {
  let seen: unknown
  let stored = AT_REST
  return (root) => {
    const menu = selectMenu(root, id)
    const state = cascade && selectCascadeState(root)
    if (state !== seen || menu !== stored.menu) {
      const next = { menu, ...(cascade && node && selectField(root, cascade, node)) }
      if (!shallowEqual(next, stored)) stored = next
      seen = state
    }
    return stored
  }
}

/** A field's one subscription to the store. */
export const useStoredField = (id: string, cascade?: AnyCascade, node?: LevelNode): StoredField =>
  useSelector(useMemo(() => storedFieldSelector(id, cascade, node), [id, cascade, node]))
