// What a picker reads from the store: its value as the field shows it, and its draft.
import { definitionOf, instanceSelector, type AnyCascade } from '../../features/cascade/cascade'
import {
  isPending,
  selectCascadeState,
  selectInstance,
  type Instance,
  type Lists,
  type Miss,
  type Path,
} from '../../features/cascade/cascadeState'
import type { Checks } from '../../features/cascade/definition'
import { isOverlong, labelOf } from '../../features/cascade/slot'
import { areLabelsComing, deriveLevel, type LevelState } from '../../features/cascade/levelState'
import { pathKey } from '../../features/cascade/selection'
import { alike } from '../../features/json'
import { isolate, joinLabels, nameFew } from '../../features/options/isolate'
import { failureText, type LoadError } from '../../features/options/loadError'
import {
  findOption,
  isChosen,
  NONE,
  sameChoice,
  valuesOf,
  type Choice,
  type Option,
  type Value,
} from '../../features/options/option'
import { checkStates, nodeAt, trailTo, treeOf, type CheckStates } from '../../features/tree/treeNodes'
import { PATH_SEPARATOR, stepsOf, type PathOption } from '../../features/tree/pathOption'
import { formatCount, infoNotice, type Messages, type Notice } from '../base/messages'
import { missText } from '../cascade/fieldState'
import { AWAITED_LABEL } from '../dropdown/fieldValue'
import type { MenuEntry } from '../popup/opener'
import type { PickerOptions } from './pickerOptions'

/** What a closed picker shows. */
export interface PickerValue {
  /** The labels of the path, or of the checked nodes. `undefined` while nothing is chosen. */
  text: string | undefined
  /** The end of a path's text, from its last separator on. */
  lastStep: string | undefined
  /** Their options, as far as they are known. */
  selected: readonly Option[]
  message: Notice | undefined
  invalid: boolean
}

interface Summary {
  /** Of each level that has a value, or of each checked node. */
  labels: string[]
  options: Option[]
  unmatched: string[]
  missed?: Miss[]
  /** The limit that a custom value is past. */
  maxText?: number
  error?: LoadError | null
}

/** The search's results that were chosen, whose labels stand in for lists that have not come. */
type Found = readonly PathOption[]

/** The label of a path's last step, in a search's result that goes through it. An empty level agrees with any step. */
function labelFound(found: Found, path: readonly Choice[]): string | undefined {
  const goesThrough = ({ data }: PathOption): boolean =>
    path.every((choice, depth) => !isChosen(choice) || sameChoice(choice, data![depth]))
  return found.filter(goesThrough).map(stepsOf).at(-1)?.[path.length - 1]?.label
}

function summariseChecks(instance: Instance, lists: Lists, checks: Checks, found: Found): Summary {
  const top = treeOf(instance, lists)
  const { checked = [], steps } = instance
  const options = checks.options(instance, lists)
  const ends = checked.map((path, index) => options[index]![path.length - 1])
  function labelAt(path: Path, index: number): string {
    const node = nodeAt(top, path)
    // A step above it may be unknown, though its own list has come.
    const known = ends[index] ?? (path.length > 1 ? node.option : undefined)
    const isComing = !node.isMissing && trailTo(node).some(({ parent }) => isPending(parent!.list()))
    const unknown = isComing ? AWAITED_LABEL : String(path.at(-1))
    return known?.label ?? steps?.labels[pathKey(path)] ?? labelFound(found, path) ?? unknown
  }
  return {
    labels: checked.map(labelAt),
    options: ends.flatMap((end) => end ?? []),
    unmatched: checks.unavailable(instance, lists),
  }
}

function summariseLevels(instance: Instance, lists: Lists, found: Found): Summary {
  const summary = { labels: [] as string[], options: [] as Option[], unmatched: [] as string[] }
  const path: Choice[] = []
  const missed: Miss[] = []
  let maxText
  for (const node of instance.graph) {
    const slot = instance.levels[node.name]!
    const { value, selected, unmatched, hidden } = deriveLevel(node, instance, lists)
    const above = [...path]
    path.push(value)
    if (hidden) continue
    const options = [selected ?? []].flat()
    const known = (each: Value): string | undefined =>
      (findOption(options, each) ?? labelOf(slot, each))?.label ?? labelFound(found, [...above, each])
    const isComing = areLabelsComing(node, instance, lists)
    const labels = valuesOf(value).map((each) => known(each) ?? (isComing ? AWAITED_LABEL : String(each)))
    const text = joinLabels(onceAwaited([...labels, ...(slot.names ?? NONE)]))
    if (text) summary.labels.push(text)
    summary.options.push(...options)
    summary.unmatched.push(
      ...unmatched.map((each) => known(each) ?? String(each)),
      ...options.flatMap(({ label, disabled }) => (disabled ? label : [])),
    )
    missed.push(...(slot.missed ?? NONE))
    if (isOverlong(node, slot)) maxText = node.maxText
  }
  return { ...summary, missed, maxText }
}

function summarise(
  instance: Instance | undefined,
  lists: Lists,
  checks: Checks | undefined,
  found: Found,
): Summary {
  if (!instance) return { labels: [], options: [], unmatched: [] }
  const summary = checks
    ? summariseChecks(instance, lists, checks, found)
    : summariseLevels(instance, lists, found)
  const error =
    instance.lists.map((key) => lists[key]?.error).find(Boolean) ??
    Object.values(instance.levels).find(({ condition }) => condition?.error)?.condition?.error
  // Saved leaves are in no path until that has been found.
  const leaves = instance.leaves?.map((leaf) => (error ? String(leaf) : AWAITED_LABEL)) ?? NONE
  return { ...summary, labels: [...summary.labels, ...leaves], error }
}

/** One sign stands for a run of labels that are on their way. */
const onceAwaited = (labels: readonly string[]): string[] =>
  labels.filter((label, index) => label !== AWAITED_LABEL || labels[index - 1] !== label)

/** More checked labels than this are counted instead. */
const MOST_LABELS = 3

/** `several`: it holds checked paths. */
export function describeValue(
  { labels: all, options, unmatched, missed, maxText, error }: Summary,
  several: boolean | undefined,
  props: PickerOptions,
  messages: Required<Messages>,
): PickerValue {
  const labels = onceAwaited(all)
  const refusal = unmatched.length ? nameFew(unmatched, messages.unmatched) : missText(missed, messages)
  function message(): Notice | undefined {
    if (error) return { kind: 'error', text: failureText(error, props.label, messages.error) }
    if (props.error && props.error !== true) return infoNotice(props.error)
    if (maxText !== undefined) return infoNotice(messages.tooLong(maxText))
    if (refusal) return infoNotice(refusal)
  }
  const joined = labels.length ? joinLabels(labels, several ? ', ' : PATH_SEPARATOR) : undefined
  const isCounted = several && all.length > MOST_LABELS
  return {
    text: isCounted ? formatCount(messages, messages.summary, all.length) : joined,
    lastStep: several || labels.length < 2 ? undefined : PATH_SEPARATOR + isolate(labels.at(-1)!),
    selected: options,
    message: message(),
    invalid: Boolean(props.error || refusal),
  }
}

/** What the store holds for one picker. */
export interface StoredPicker {
  menu: MenuEntry
  open: boolean
  search: string
  /** These four are of the cascade, and the rest of the draft. */
  summary: Summary
  values: unknown
  canSubmit: boolean
  heldChecks: CheckStates | undefined
  /** It is made at the first opening. */
  hasDraft: boolean
  canFinish: boolean
  context: Instance['context']
  /** The levels on show. There are none while it is closed. */
  names: readonly string[]
  levels: readonly LevelState[]
  /** Set where paths are checked. `isFull`: as many as `max` allows. */
  checks: (CheckStates & { isFull: boolean }) | undefined
  /** Set while there is search text. */
  lists: Lists | undefined
}

/** The levels that have something to show, as far as the first that still needs a choice. */
export function selectShownLevels(root: unknown, { selectors }: AnyCascade): string[] {
  const shown: string[] = []
  for (const name of selectors.selectLevelNames(root)) {
    const { status, needed, value, disabled } = selectors.selectLevel(root, name)
    const offersNothing = status === 'empty' && disabled && !needed && !isChosen(value)
    if (status === 'blocked' || (offersNothing && shown.length)) continue
    shown.push(name)
    if (needed && !isChosen(value)) break
  }
  return shown
}

export function createSelector(cascade: AnyCascade, draft: AnyCascade, max: number, found: Found) {
  const { checks } = definitionOf(cascade)
  const selectSummary = instanceSelector(cascade.id, (instance, lists) =>
    summarise(instance, lists, checks, found),
  )
  const checksIn = ({ id }: AnyCascade) =>
    instanceSelector(
      id,
      (instance, lists) =>
        instance?.checked && { ...checkStates(instance, lists), isFull: instance.checked.length >= max },
    )
  const selectChecks = checksIn(cascade)
  const selectDraftChecks = checksIn(draft)
  let stored: StoredPicker
  return (root: unknown, menu: MenuEntry, open: boolean, search: string): StoredPicker => {
    const instance = selectInstance(root, draft.id)
    // On a server, and in a mock store, no draft is ever made.
    const shown = instance ? draft : cascade
    const names = open ? selectShownLevels(root, shown) : NONE
    const next = {
      menu,
      open,
      search,
      summary: selectSummary(root),
      values: cascade.selectors.selectValues(root),
      canSubmit: cascade.selectors.selectCanSubmit(root),
      heldChecks: open ? selectChecks(root) : undefined,
      hasDraft: Boolean(instance),
      canFinish: Boolean(checks) || draft.selectors.selectCanSubmit(root),
      names,
      levels: names.map((name) => shown.selectors.selectLevel(root, name)),
      checks: open ? (instance ? selectDraftChecks : selectChecks)(root) : undefined,
      context: selectInstance(root, shown.id)?.context ?? null,
      lists: open && search.trim() ? selectCascadeState(root).lists : undefined,
    }
    return alike(next, stored, 2) ? stored : (stored = next)
  }
}
