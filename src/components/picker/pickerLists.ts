// The lists of an open picker: a column for each level, or the paths that a search has found.
import { definitionOf } from '../../features/cascade/cascade'
import {
  listKey,
  type Instance,
  type LevelNode,
  type ListRequest,
  type Path,
} from '../../features/cascade/cascadeState'
import type { Connection } from '../../features/cascade/connection'
import type { Definition } from '../../features/cascade/definition'
import { searchStateOf, type LevelState } from '../../features/cascade/levelState'
import { isTooLong } from '../../features/cascade/slot'
import { own } from '../../features/json'
import { groupOptions } from '../../features/options/extras'
import { joinLabels, nameFew } from '../../features/options/isolate'
import { attempt } from '../../features/options/loadError'
import { distinctOptions, isAmong, valuesOf, type Choice, type Option } from '../../features/options/option'
import type { ColumnView, PickerRows, Typing } from '../../features/picker/pickerState'
import { searchOptions } from '../../features/search/searchOptions'
import { indexPaths, stepsOf, toPathOption, type PathOption } from '../../features/tree/pathOption'
import { childrenRequest } from '../../features/tree/treeNodes'
import { infoNotice, listNotice, statusOf, type Messages, type Notice } from '../base/messages'
import type { Rendering } from '../popup/controller'
import type { PickerInput } from './pickerOptions'
import type { StoredPicker } from './storedPicker'

type Context = Instance['context']
type Choices = Readonly<Record<string, Choice>>

type Bar = ReturnType<typeof createBar>

/**
 * Keeps the user from the options that `isOptionDisabled` names, unless the value holds them already.
 * The slice knows nothing of it, since it is for one picker only.
 */
export function createBar(
  { toSelection, nodeOf, graph, tree }: Definition,
  isDisabled: (option: Option) => boolean,
  { values, heldChecks }: StoredPicker,
) {
  const held = tree?.multiple ? {} : toSelection(values).values
  const holds = (level: string, choice: Choice | undefined): boolean =>
    valuesOf(choice).every((value) => isAmong(valuesOf(own(held, level)), value))

  /** For an option of a level, under these choices. */
  const barsOption = (option: Option, level: string, above: Choices): boolean =>
    isDisabled(option) &&
    !(holds(level, option.value) && nodeOf(level).ancestors.every((each) => holds(each, own(above, each))))

  /** For the options from the root down, with `null` for a skipped level. */
  function barsPath(steps: readonly (Option | null)[]): boolean {
    if (heldChecks) {
      const path = steps.flatMap((step) => step?.value ?? [])
      const isBarred = steps.some((step) => step && isDisabled(step))
      return isBarred && !heldChecks.isHeld(path) && !heldChecks.stateOf(path)
    }
    const levels = steps.map((_, depth) => (tree ? String(depth) : graph[depth]?.name))
    const choices = Object.fromEntries(steps.map((step, depth) => [levels[depth], step?.value ?? null]))
    return steps.some((step, depth) => step && levels[depth] && barsOption(step, levels[depth], choices))
  }
  return { barsOption, barsPath }
}

/** The flag is what the keys pass over, and what `renderOption` is shown. */
const flagRows = <Row extends Option>(
  rows: readonly Row[],
  picks: (row: Row) => boolean,
  disabled: boolean,
): readonly Row[] => (rows.some(picks) ? rows.map((row) => (picks(row) ? { ...row, disabled } : row)) : rows)

/** One level of an open picker. */
export interface PickerColumn extends ColumnView {
  level: LevelState
  label: string
  notice: Notice | undefined
  /** Stands for it in a breadcrumb: the chosen labels, or the level's own. */
  text: string
}

/** What the columns are made from, beside the store. */
interface Look {
  labels: readonly string[]
  max: number
  messages: Required<Messages>
  bar: Bar | undefined
  typing: Typing | undefined
}

/** Asks a level's `when` about choices that have not been made. One that throws shows its error in a column. */
function hidesLevel(
  { conditions, nodeOf }: Definition,
  node: LevelNode,
  choices: Choices,
  context: Context,
): boolean {
  const when = conditions?.get(node.name)
  if (!when) return false
  const ancestors = node.ancestors.map((name) => {
    const values = valuesOf(own(choices, name))
    return [name, nodeOf(name).multiple && values.length ? values : (values[0] ?? null)]
  })
  return attempt(() => !when(Object.fromEntries(ancestors), { context })).data ?? false
}

const selectedIn = ({ selected }: LevelState): Option[] => [selected ?? []].flat()

/** As a level's children receive it: without text of the user's own. */
function idsIn(level: LevelState): Choice {
  const texts = selectedIn(level).flatMap(({ value, custom }) => (custom ? value : []))
  return valuesOf(level.value).filter((value) => !texts.includes(value))
}

/** The rows of a column and, where its level takes text, its text box. Typing narrows the rows. */
function rowsAndText(
  { name, custom, multiple, maxText }: LevelNode,
  level: LevelState,
  { typing, messages }: Look,
): { rows: readonly Option[]; customText?: string; refusal?: string } {
  const takesText = level.status === 'empty' ? custom : level.status === 'ready' && custom === true
  if (!takesText) return { rows: groupOptions(level.options) }
  const typed = typing?.level === name ? typing.text : undefined
  const text = typed?.trim() ?? ''
  const texts = selectedIn(level).filter((option) => option.custom)
  const { grouped } = searchOptions(level.options, text)
  const refused = level.unmatched.find((value) => value === text || isTooLong(value, maxText))
  const reasonFor = (value: string): string =>
    isTooLong(value, maxText) ? messages.tooLong(maxText!) : nameFew([value], messages.unmatched)
  return {
    // Each of several texts needs a row, to be taken away by.
    rows: multiple && !text ? [...texts, ...grouped] : grouped,
    customText: typed ?? (multiple ? '' : String(texts[0]?.value ?? refused ?? '')),
    refusal: refused === undefined ? undefined : reasonFor(String(refused)),
  }
}

export function buildColumns(
  definition: Definition,
  { names, levels, checks, context }: StoredPicker,
  look: Look,
): PickerColumn[] {
  const { tree, graph, nodeOf } = definition
  const { labels, max, messages, bar } = look
  return levels.map((level, index) => {
    const name = names[index]!
    const label = labels[index]!
    const node = nodeOf(name)
    const { multiple = false, required } = node
    const earlier = levels.slice(0, index)
    const above = earlier.flatMap(({ value }) => valuesOf(value))
    const choices = Object.fromEntries(earlier.map((each, depth) => [names[depth]!, idsIn(each)]))
    const pathTo = ({ value }: Option): Path => [...above, value]
    const values = valuesOf(level.value)
    const isSelected = (option: Option): boolean => isAmong(values, option.value)

    const { rows: listed, customText, refusal } = rowsAndText(node, level, look)
    // A node that was checked before it was disabled can be taken away.
    const isFreed = (option: Option): boolean => Boolean(option.disabled && checks?.isHeld(pathTo(option)))
    const rows = checks ? flagRows(listed, isFreed, false) : listed
    const isBarred = (option: Option): boolean =>
      checks
        ? bar!.barsPath([...earlier.flatMap(selectedIn), option])
        : !option.custom && !(multiple && isSelected(option)) && bar!.barsOption(option, name, choices)

    // The first column answers for the lists that a check needs.
    const error = level.error ?? (checks ? level.backgroundError : null)
    // A level that takes text lacks nothing without a list.
    const status = customText === undefined ? level.status : 'ready'
    const notice = refusal ? infoNotice(refusal) : listNotice({ ...level, status, error }, label, messages)

    const later = graph.slice(graph.indexOf(node) + 1)
    const hasChildren = (option: Option): boolean =>
      tree
        ? !option.leaf
        : later.some((each) => !hidesLevel(definition, each, { ...choices, [name]: option.value }, context))
    const isFull = multiple && values.length >= max
    // A branch stays enabled, since it can still be entered.
    const isTooMany = (option: Option): boolean =>
      checks
        ? checks.isFull && !hasChildren(option) && !checks.stateOf(pathTo(option))
        : isFull && !isSelected(option)
    return {
      ...{ name, level, label, notice, values, required, customText, isFull },
      ...{ isSelected, hasChildren, pathTo },
      rows: bar ? flagRows(rows, isBarred, true) : rows,
      status: statusOf(notice),
      refusesText: Boolean(refusal),
      multiple: Boolean(checks ?? multiple),
      text: joinLabels(selectedIn(level).map((option) => option.label)) || label,
      isDisabled: (option) => Boolean(option.disabled) || isTooMany(option),
      checked: checks && ((option) => checks.stateOf(pathTo(option))),
    }
  })
}

export type Results = PickerRows<PathOption> & { notice: Notice | undefined }

/** A level that is skipped, hidden, or optional and left empty, is a step with no label, whose value is `null`. */
const SKIPPED = [{ value: null as never, label: '' }]

/** What the store is asked to search for. `*` stands for any text, where it only has to fetch a table or a file. */
export const textToAsk = ({ settings }: Definition, typed: string): string =>
  settings.searchPaths || !typed.trim() ? typed : '*'

function indexAtHand(definition: Definition, context: Context, connection: Connection) {
  const { tree, graph } = definition
  const { name } = definition.settings
  // A branch that cannot be read shows its error when it is opened.
  const read = (list: Pick<ListRequest, 'level' | 'ancestors'>): readonly Option[] | undefined =>
    attempt(() => connection.readLocal({ name, context, ...list })).data
  if (tree) {
    const childrenOf = (path: Path) => (path.length < tree.maxDepth ? read(childrenRequest(path)) : [])
    return indexPaths(childrenOf, tree.anyNode || tree.multiple)
  }

  function optionsAfter(path: Path): readonly Option[] | undefined {
    const node = graph[path.length]
    if (!node) return []
    const above = (ancestor: string): Choice => path[graph.findIndex((other) => other.name === ancestor)]!
    const ancestors = Object.fromEntries(node.ancestors.map((each) => [each, above(each)]))
    if (hidesLevel(definition, node, ancestors, context)) return SKIPPED
    const options = read({ level: node.name, ancestors })
    if (!options?.length) return options && node.whenEmpty === 'skip' ? SKIPPED : options
    const needed = node.required || graph.some(({ parents }) => parents.includes(node.name))
    return needed || node === graph.at(-1) ? options : [...SKIPPED, ...options]
  }
  return indexPaths(optionsAfter, false)
}

/** A server may not know of a level's `when`, and send a step for it. */
function withoutHidden(path: PathOption, definition: Definition, context: Context): PathOption {
  const choices: Record<string, Choice> = {}
  const steps = stepsOf(path).map((step, depth) => {
    const node = definition.graph[depth]
    if (!step || !node || hidesLevel(definition, node, choices, context)) return undefined
    choices[node.name] = step.value
    return step
  })
  return steps.length ? toPathOption(steps) : path
}

/** Finds whole paths: through the cascade's `searchPaths` or, without one, in the rows at hand. */
export function findPaths(
  { props: { cascade, label, filter }, connected: { connection }, keep }: Rendering<PickerInput>,
  { search: text, context, lists, checks }: StoredPicker,
  first: PickerColumn | undefined,
  bar: Bar | undefined,
  messages: Messages,
): Results | undefined {
  const definition = definitionOf(cascade)
  const { name, searchPaths } = definition.settings
  const find = keep('index', [definition, context, lists, connection], () =>
    lists && !searchPaths ? indexAtHand(definition, context, connection) : undefined,
  )
  const local = keep('paths', [find, text, filter], () => find?.(text, filter))
  const checked = keep(
    'checked',
    [checks],
    () => checks && ((row: Option) => checks.stateOf(row.data as Path)),
  )
  if (!lists) return undefined

  const search = textToAsk(definition, text)
  const served = searchStateOf(text, lists[listKey({ name, context, level: null, ancestors: {}, search })])
  const all = keep('all', [local, served.options, definition], () => {
    const sent = served.options as readonly PathOption[]
    if (local || !definition.conditions?.size) return local ?? sent
    return distinctOptions(sent.map((path) => withoutHidden(path, definition, context)))
  })
  const rows = keep('results', [all, bar], () =>
    bar ? flagRows(all, (row) => bar.barsPath(stepsOf(row)), true) : all,
  )
  const isAnswered = served.status === 'empty' || (local && (local.length > 0 || served.status === 'idle'))
  // In the rows at hand, nothing is known to be missing until the first list is there.
  const awaitsFirst = !searchPaths && !rows.length && first?.rows.length === 0 && first.status !== 'ready'
  const pending = isAnswered ? undefined : listNotice(served, label, messages)
  const notice = awaitsFirst
    ? first.notice
    : (pending ?? (rows.length ? undefined : infoNotice(messages.noMatches)))
  const isDisabled = (row: Option): boolean => Boolean(row.disabled || (checks?.isFull && !checked?.(row)))
  return { rows, notice, status: statusOf(notice), checked, isDisabled }
}
