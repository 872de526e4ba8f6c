import type { UnknownAction } from '@reduxjs/toolkit'
import {
  initialized,
  levelCleared,
  optionSelected,
  pathToggled,
  valuesReplaced,
  valuesReset,
  valuesSet,
  type ValuesReason,
} from '../cascade/cascadeActions'
import type { Selection } from '../cascade/cascadeState'
import type { ReducerStep } from '../cascade/journal'
import { selectionOf, valuesIn } from '../cascade/selection'
import { isObject, own, sameJson } from '../json'
import { isChosen } from '../options/option'

const REASONS: Record<string, ValuesReason> = {
  [optionSelected.type]: 'select',
  [pathToggled.type]: 'select',
  [levelCleared.type]: 'clear',
  [valuesReset.type]: 'reset',
  [valuesSet.type]: 'set',
  [initialized.type]: 'restore',
}

const payloadOf = ({ payload }: UnknownAction): Record<string, unknown> => (isObject(payload) ? payload : {})

export interface ValuesChange {
  id: string
  selection: Selection
  reason: ValuesReason
  /** The levels that lost their value to a change above them. */
  cleared: string[]
}

/** The instances whose values an action changed. */
export function valuesChanges({ before, after, action, ids }: ReducerStep): ValuesChange[] {
  const payload = payloadOf(action)
  const cause = valuesReplaced.match(action) ? action.payload.reason : own(REASONS, action.type)

  return ids.flatMap((id) => {
    const [old, now] = [own(before.instances, id), own(after.instances, id)]
    if (!old || !now) return []
    const selection = selectionOf(now)
    if (sameJson(valuesIn(now, selection), valuesIn(old, selectionOf(old)))) return []
    // A toggle that had to wait for a list is the user's doing all the same.
    const reason = cause ?? (old.toggles && old.toggles !== now.toggles ? 'select' : 'auto')
    const cleared = Object.keys(now.levels).filter(
      (level) =>
        level !== payload.level &&
        isChosen(own(old.levels, level)?.value) &&
        !isChosen(now.levels[level]?.value),
    )
    return { id, selection, reason, cleared }
  })
}
