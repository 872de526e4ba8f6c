import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { selectCascadeState, type LevelNode, type Slot } from '../../features/cascade/cascadeState'
import { translatedNode } from '../../features/cascade/definition'
import { areLabelsComing, type LevelState } from '../../features/cascade/levelState'
import { isOverlong } from '../../features/cascade/slot'
import { isMisfit } from '../../features/cascade/slot'
import { own } from '../../features/json'
import type { Labels } from '../../features/lifecycle/instanceObserver'
import { isolate, nameFew } from '../../features/options/isolate'
import { findOption, isChosen, NONE, type Option, type Value } from '../../features/options/option'
import { listNotice, type Messages, type Notice } from '../base/messages'
import type { Surroundings } from '../base/surroundings'

/** What a field needs from the store to show a level. */
export interface StoredLevel extends Pick<Slot, 'labels' | 'names' | 'missed'> {
  node: LevelNode
  level: LevelState
  /** A level above has nothing to choose from, so there is no use in waiting. */
  parentIsEmpty: boolean
  /** A request is under way that may bring a label, or the option of a name. */
  isAwaitingLabels: boolean
  listKey: string | null | undefined
}

/** What the line under a field is made from, whether the field is ours or the app's. */
export interface FieldState extends Pick<Slot, 'missed'> {
  messages: Required<Messages>
  label: string
  required: boolean
  /** It shows a level of the app's cascade. */
  inCascade: boolean
  /** These two are of the level behind it, unless its options are a prop. */
  level: LevelState | undefined
  stored: Partial<StoredLevel>
  status: LevelState['status']
  /** The labels of the parents that must be chosen first. */
  waitingFor: readonly string[]
  values: readonly Value[]
  /** The options of its values. */
  selected: readonly Option[]
}

/** Says which of the names that the app gave have no option, or several. */
export function missText(missed: Slot['missed'], messages: Required<Messages>): string | undefined {
  const lacking = missed?.flatMap(({ name, several }) => (several ? [] : name))
  if (lacking?.length) return nameFew(lacking, messages.unmatched)
  return missed?.[0] && nameFew([missed[0].name], ([name]) => messages.ambiguous(name!))
}

/** Why a field's value cannot be submitted, if it cannot. */
export function fieldProblem(field: FieldState): string | undefined {
  const { level, stored, inCascade, selected, values, required, label, messages } = field
  if (stored.node && isOverlong(stored.node, stored)) return messages.tooLong(stored.node.maxText!)
  const refused = inCascade ? selected.filter(({ disabled }) => disabled).map((option) => option.label) : []
  const unmatched = (level?.unmatched ?? values.filter(isMisfit)).map(
    (value) =>
      (findOption(selected, value) ?? findOption(stored.labels ?? NONE, value))?.label ?? String(value),
  )
  const unavailable = [...unmatched, ...refused]
  if (unavailable.length) return nameFew(unavailable, messages.unmatched)
  if (stored.names) return messages.loading
  if (required && !values.length) return missText(field.missed, messages) ?? messages.required(isolate(label))
  if (inCascade && level?.blocksSubmit && (values.length || level.error)) return messages.loading
}

/** The line under a closed field: why it is blocked, what failed, or what is wrong with its value. */
export function fieldNotice(field: FieldState): (Notice & { invalid?: boolean }) | undefined {
  const { level, stored, status, label, values, waitingFor, messages } = field
  if (level?.hidden) return undefined
  if (status === 'blocked') {
    if (stored.isAwaitingLabels && (values.length || stored.names))
      return { kind: 'loading', text: messages.loading }
    return {
      kind: 'info',
      text: stored.parentIsEmpty ? messages.notNeeded : messages.chooseFirst(waitingFor.map(isolate)),
    }
  }
  const isUnasked = status === 'idle' && stored.node?.lazy
  const error = level?.error ?? level?.backgroundError
  const notice = level && !isUnasked ? listNotice({ status, error }, label, messages) : undefined
  if (notice && notice.kind !== 'info') return notice
  const problem = values.length || stored.names ? fieldProblem(field) : undefined
  if (problem === messages.loading) return { kind: 'loading', text: problem }
  const fault = problem ?? missText(field.missed, messages)
  if (fault)
    return { kind: 'info', text: fault, invalid: Boolean(problem ?? (field.required && !values.length)) }
  // A level that takes text lacks nothing without a list.
  return stored.node?.custom ? undefined : notice
}

export function selectField(root: unknown, cascade: AnyCascade, node: LevelNode): StoredLevel {
  const select = (name: string): LevelState => cascade.selectors.selectLevel(root, name)
  const level = select(node.name)
  const { instances, lists } = selectCascadeState(root)
  const instance = own(instances, cascade.id)
  const { list, labels, names, missed } = own(instance?.levels, node.name) ?? {}
  const ends = (name: string): boolean =>
    select(name).status === 'empty' &&
    select(name).disabled &&
    definitionOf(cascade).nodeOf(name).whenEmpty === 'end'
  return {
    ...{ node, level, labels, names, missed },
    parentIsEmpty: level.status === 'blocked' && !level.needed && node.ancestors.some(ends),
    // Only while it matters, or each request above an empty field would render it.
    isAwaitingLabels:
      (!instance || Boolean(names) || isChosen(level.value)) && areLabelsComing(node, instance, lists),
    listKey: list,
  }
}

/** The part of a `fields` prop that names levels. */
export type LabelledFields = Readonly<Record<string, { label?: string } | undefined>>

/** An untyped app may pass an element, which no sentence can hold. */
const asText = (label: unknown): string => (typeof label === 'string' ? label : '')

export const labelsIn = (fields: LabelledFields | undefined): Labels =>
  Object.fromEntries(Object.entries(fields ?? {}).map(([level, field]) => [level, asText(field?.label)]))

/** What the levels of a cascade are called just now. */
export interface LevelLabels {
  /** For a level's own field, where that is given no label. */
  defaultOf(level: string): string
  /** For a mention elsewhere: as the level's field on the page shows it. */
  shownOf(level: string): string
  /** The definition's, translated. */
  placeholderOf(level: string): string | undefined
}

/** `shared` is an instance user's `sharedLabels()`. Without a cascade, the result must not be asked for a level. */
export function levelLabels(
  cascade: AnyCascade | undefined,
  { translate }: Required<Messages>,
  { formId, formLabels }: Surroundings,
  shared: Labels,
): LevelLabels {
  const inForm = formId === cascade?.id ? formLabels : undefined
  const nodeOf = (level: string) => translatedNode(definitionOf(cascade), level, translate)
  return {
    defaultOf: (level) => own(inForm, level) || nodeOf(level).label,
    shownOf: (level) => own(inForm, level) || own(shared, level) || nodeOf(level).label,
    placeholderOf: (level) => nodeOf(level).placeholder,
  }
}
