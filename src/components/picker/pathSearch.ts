import { definitionOf } from '../../features/cascade/cascade'
import { listKey, type Instance, type Path } from '../../features/cascade/cascadeState'
import type { Connection } from '../../features/cascade/connection'
import type { Definition } from '../../features/cascade/definition'
import { searchStateOf } from '../../features/cascade/levelState'
import { valuesAlong } from '../../features/cascade/selection'
import { distinctOptions, type Choice, type Option } from '../../features/options/option'
import type { PickerRows } from '../../features/picker/pickerState'
import { indexPaths, stepsOf, toPathOption, type PathOption } from '../../features/tree/pathOption'
import { infoNotice, listNotice, statusOf, type Messages, type Notice } from '../base/messages'
import type { Rendering } from '../popup/controller'
import { hidesLevel, type PickerColumn } from './columns'
import { disableRows, type Bar } from './disabledOptions'
import type { PickerInput } from './pickerOptions'
import type { StoredPicker } from './storedPicker'

export type Results = PickerRows<PathOption> & { notice: Notice | undefined }

/** A level that is skipped, hidden, or optional and left empty, is a step with no label, whose value is `null`. */
const SKIPPED = [{ value: null as never, label: '' }]

/** What the store is asked to search for. `*` stands for any text, where it only has to fetch a table or a file. */
export const textToAsk = ({ settings }: Definition, typed: string): string =>
  settings.searchPaths || !typed.trim() ? typed : '*'

function indexAtHand(
  definition: Definition,
  context: Instance['context'],
  connection: Connection,
): ReturnType<typeof indexPaths> {
  const { tree, graph } = definition
  const { name } = definition.settings
  function childrenOf(path: Path): readonly Option[] | undefined {
    const node = graph[path.length]
    if (tree ? path.length >= tree.maxDepth : !node) return []
    const above = (ancestor: string): unknown => path[graph.findIndex((other) => other.name === ancestor)]
    const level = tree ? String(path.length) : node!.name
    const ancestors = tree
      ? valuesAlong(path)
      : (Object.fromEntries(node!.ancestors.map((each) => [each, above(each)])) as never)
    if (!tree && hidesLevel(definition, node!, ancestors, context)) return SKIPPED
    try {
      const options = connection.readLocal({ name, context, level, ancestors })
      if (!options || tree) return options
      if (!options.length) return node!.whenEmpty === 'skip' ? SKIPPED : options
      const needed = node!.required || graph.some(({ parents }) => parents.includes(level))
      return needed || node === graph.at(-1) ? options : [...SKIPPED, ...options]
    } catch {
      // The branch shows its error when it is opened.
      return undefined
    }
  }
  return indexPaths(childrenOf, Boolean(tree?.anyNode || tree?.multiple))
}

/** A server may not know of a level's `when`, and send a step for it. */
function withoutHidden(path: PathOption, definition: Definition, context: Instance['context']): PathOption {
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
    disableRows(all, bar && ((row) => bar.barsPath(stepsOf(row)))),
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
