import type { LevelState } from '../../features/cascade/levelState'
import { isMisfit } from '../../features/cascade/selection'
import { isolate, nameFew } from '../../features/options/isolate'
import { findOption, type Option, type Value } from '../../features/options/option'
import { listNotice, type Notice } from '../base/notice'
import type { Messages } from '../base/messages'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { selectInstance, type LevelNode } from '../../features/cascade/cascadeState'
import { own } from '../../features/json'

/** What the line under a field is made from, whether the field is ours or the app's. */
export interface FieldState {
  messages: Required<Messages>
  label: string
  required: boolean
  /** It shows a level of the app's cascade. */
  inCascade: boolean
  /** The level behind it, unless its options are a prop. */
  level: LevelState | undefined
  status: LevelState['status']
  /** The labels of the parents that must be chosen first. */
  waitingFor: readonly string[]
  /** A level above has nothing to choose from, so there is no use in waiting. */
  parentIsEmpty: boolean
  values: readonly Value[]
  /** An option for each value. One whose label is unknown shows the value. */
  selected: readonly Option[]
}

/** Why a field's value cannot be submitted, if it cannot. */
export function fieldProblem({
  level,
  inCascade,
  selected,
  values,
  required,
  label,
  messages,
}: FieldState): string | undefined {
  const refused = inCascade ? selected.filter(({ disabled }) => disabled).map((option) => option.label) : []
  const unmatched = (level?.unmatched ?? values.filter(isMisfit)).map(
    (value) => findOption(selected, value)?.label ?? String(value),
  )
  const unavailable = [...unmatched, ...refused]
  if (unavailable.length) return nameFew(unavailable, messages.unmatched)
  if (required && !values.length) return messages.required(isolate(label))
  if (inCascade && level?.blocksSubmit && values.length) return messages.loading
}

/** The line under a closed field: why it is blocked, what failed, or what is wrong with its value. */
export function fieldNotice(field: FieldState): (Notice & { invalid?: boolean }) | undefined {
  const { level, status, label, values, waitingFor, messages } = field
  if (status === 'blocked') {
    return {
      kind: 'info',
      text: field.parentIsEmpty ? messages.notNeeded : messages.chooseFirst(waitingFor.map(isolate)),
    }
  }
  const notice = level && listNotice({ status, error: level.error ?? level.backgroundError }, label, messages)
  if (notice && notice.kind !== 'info') return notice
  const problem = values.length ? fieldProblem(field) : undefined
  if (problem === messages.loading) return { kind: 'loading', text: problem }
  return problem ? { kind: 'info', text: problem, invalid: true } : notice
}

/** What a field needs from the store to show a level. */
export function selectField(
  root: unknown,
  cascade: AnyCascade,
  node: LevelNode,
): { level: LevelState; parentIsEmpty: boolean; listKey: string | null | undefined } {
  const select = (name: string): LevelState => cascade.selectors.selectLevel(root, name)
  const level = select(node.name)
  const ends = (name: string): boolean =>
    select(name).status === 'empty' && definitionOf(cascade).nodeOf(name).whenEmpty === 'end'
  return {
    level,
    parentIsEmpty: level.status === 'blocked' && !level.needed && node.ancestors.some(ends),
    listKey: own(selectInstance(root, cascade.id)?.levels, node.name)?.list,
  }
}
