import type { Instance, LevelNode, Path } from '../../features/cascade/cascadeState'
import type { Definition } from '../../features/cascade/definition'
import type { LevelState } from '../../features/cascade/levelState'
import { isTooLong } from '../../features/cascade/slot'
import { own } from '../../features/json'
import { groupOptions } from '../../features/options/extras'
import { joinLabels, nameFew } from '../../features/options/isolate'
import { attempt } from '../../features/options/loadError'
import { sameValue, valuesOf, type Choice, type Option } from '../../features/options/option'
import type { ColumnView, Typing } from '../../features/picker/pickerState'
import { searchOptions } from '../../features/search/searchOptions'
import { infoNotice, listNotice, statusOf, type Messages, type Notice } from '../base/messages'
import { disableRows, type Bar } from './disabledOptions'
import type { StoredPicker } from './storedPicker'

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
export function hidesLevel(
  { conditions, nodeOf }: Definition,
  node: LevelNode,
  choices: Readonly<Record<string, Choice>>,
  context: Instance['context'],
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
    const isSelected = (option: Option): boolean => values.some((value) => sameValue(value, option.value))

    const { rows: listed, customText, refusal } = rowsAndText(node, level, look)
    // A node that was checked before it was disabled can be taken away.
    const isFreed = (option: Option): boolean => Boolean(option.disabled && checks?.isHeld(pathTo(option)))
    const rows =
      checks && listed.some(isFreed)
        ? listed.map((row) => (isFreed(row) ? { ...row, disabled: false } : row))
        : listed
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
      rows: disableRows(rows, bar && isBarred),
      status: statusOf(notice),
      refusesText: Boolean(refusal),
      multiple: Boolean(checks ?? multiple),
      text: joinLabels(selectedIn(level).map((option) => option.label)) || label,
      isDisabled: (option) => Boolean(option.disabled) || isTooMany(option),
      checked: checks && ((option) => checks.stateOf(pathTo(option))),
    }
  })
}
