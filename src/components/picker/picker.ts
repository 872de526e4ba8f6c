import { definitionOf } from '../../features/cascade/cascade'
import { retried } from '../../features/cascade/cascadeActions'
import { own } from '../../features/json'
import { createInstanceUser, type InstanceUse } from '../../features/lifecycle/instanceObserver'
import { createInstanceOwner, type OwnerUse } from '../../features/lifecycle/instanceOwner'
import { highlightedIndex } from '../../features/menu/highlight'
import { selectMenu } from '../../features/menu/menuSlice'
import type { Option } from '../../features/options/option'
import {
  activeColumn,
  activeList,
  AT_REST,
  beforeLeaving,
  type Chosen,
  type PickerCommand,
  type PickerEvent,
  type PickerState,
  type PickerView,
  type Stage,
} from '../../features/picker/pickerState'
import { transition } from '../../features/picker/transition'
import { formatCount, fullNotice, joinMessages, type Messages, type Notice } from '../base/messages'
import { labelsIn, levelLabels } from '../cascade/fieldState'
import { highlightIn, type ListHighlight } from '../list/listHighlight'
import type { Controller, Host, Rendering } from '../popup/controller'
import { createMachine } from '../popup/machine'
import { createOpener, menuIdOf } from '../popup/opener'
import { buildColumns, createBar, findPaths, type PickerColumn, type Results } from './pickerLists'
import { createDraft, type Draft, type Progress } from './draft'
import type { PickerInput } from './pickerOptions'
import { createSelector, describeValue, type PickerValue, type StoredPicker } from './storedPicker'

/** A picker as it stands, on any platform. Views add only markup, focus and dismissal. */
export interface Picker<Props extends PickerInput = PickerInput>
  extends StoredPicker, PickerView, PickerValue {
  props: Props
  messages: Messages
  draft: Draft
  /** What this render asks of the cascade's instance, and of the draft's. */
  owned: OwnerUse
  instance: InstanceUse | undefined
  send(event: PickerEvent): boolean
  /** Asks again for the lists of the value. */
  retry(): void
  /** Why its value cannot be submitted, if it cannot. */
  problem: string | undefined
  columns: readonly PickerColumn[]
  results: Results | undefined
  /** The column that the keyboard is in, or the step on show. */
  active: number
  /** These are of that column, or of the results. */
  rows: readonly Option[]
  highlight: ListHighlight
  notice: Notice | undefined
  /** What a screen reader should be told of it. */
  announcement: string
  stage: Stage
  /** A choice does not always end the picking, so there is a Done button. */
  needsDone: boolean
}

/** What differs between the web and React Native. */
interface Platform {
  /** The menu that this one lies in, where its surroundings do not tell. */
  findParent?(): string | undefined
  onUserChange?(): void
  /** Whether all the levels are on show side by side, and not only the one that the user is in. */
  showsColumns?(): boolean
}

/** The parts of the state that the picker itself shows. */
const SHOWN = ['stage', 'column', 'movedBy', 'lastCheck', 'found', 'typing'] as const

/** The controller of a picker. It carries out the commands of `transition`, against its draft and the props. */
export function createPicker<Props extends PickerInput>(
  host: Host<Picker>,
  { findParent, onUserChange, showsColumns }: Platform = {},
): Controller<Props, StoredPicker, Picker<Props>> {
  const renderCount = host.hold<number>()
  const owner = createInstanceOwner(() => renderCount.update((count = 0) => count + 1))
  const user = createInstanceUser(host.render)
  host.listen({ ...owner, committed: ({ owned }) => owner.committed(owned) })
  host.listen({ ...user, committed: ({ instance }) => user.committed(instance) })
  const opener = createOpener(host, (isOpen, reason) => {
    const { draft } = host.latest
    send({ type: 'toggled' })
    if (isOpen) {
      draft.begin()
      return host.connected.connection.freshen(draft.instance.id, 'opening')
    }
    draft.search('')
    if (reason !== 'select') draft.abort(reason)
  })
  const machine = createMachine(host, { initial: AT_REST, transition, perform, showsChange })
  const { send } = machine
  /** An inline picker has no entry in `menuSlice` to hold its text. */
  let inlineSearch = ''
  let begun: string | undefined
  const isLive = (): boolean => !host.connected.connection.isTimeTravelling()

  host.listen({
    // One that is open from the start hears of no opening. Being hidden and shown again is none.
    painted() {
      const { open, draft, owned } = host.latest
      const beginning = `${draft.instance.id} ${owned.logOuts}`
      if (open && begun !== beginning) draft.begin()
      begun = beginning
      if (open && isLive()) loadColumns()
    },
  })
  // Rows that are disabled here may come to light below a branch that is checked already.
  host.follow(
    ({ checks }) => [checks],
    (checks) => void (checks && isLive() && host.latest.draft.spareDisabled()),
  )

  /** Asks for the lazy lists that are on show, or among which a search looks. */
  function loadColumns(): void {
    const { columns, active, results, draft, props } = host.latest
    const isShown = (index: number): boolean =>
      results
        ? !definitionOf(props.cascade).settings.searchPaths
        : index === active || Boolean(showsColumns?.())
    for (const [index, { name, level }] of columns.entries())
      if (level.status === 'idle' && isShown(index)) draft.load(name)
  }

  const retry = (): unknown =>
    host.connected.store.dispatch(retried({ id: host.latest.props.cascade.id, level: null }))

  function perform(command: PickerCommand): unknown {
    const { draft, inline } = host.latest

    /** Returns whether it has finished. */
    function finish(choice: Chosen | undefined): boolean {
      if (choice && !draft.endsAt(choice)) return false
      draft.commit()
      send({ type: 'finished' })
      return true
    }
    /** Runs a task once the draft's lists have come, unless the user has moved on from this stage by then. */
    async function afterLists(stage: Stage, task: () => void): Promise<void> {
      await host.connected.connection.settled(draft.instance.id)
      const now = machine.getState().stage
      if (stage === now || stage === beforeLeaving(now)) task()
    }

    switch (command.type) {
      case 'open':
        return opener.show(command.reason, { parent: findParent?.() })
      case 'close':
        return opener.hide(command.reason)
      case 'search':
        if (inline) {
          inlineSearch = command.text
          host.render()
        } else opener.show('input', { search: command.text, parent: findParent?.() })
        return draft.search(command.text)
      case 'finish':
        // The draft may be whole only after a list that turns out to be empty.
        return finish(command.choice) || afterLists(command.choice!, () => finish(command.choice))
      case 'awaitLists':
        return afterLists(command.stage, () => send({ type: 'listsCame' }))
      default:
        return draft.perform(command)
    }
  }

  function showsChange(before: PickerState, after: PickerState): boolean {
    const view = host.latest
    const isOnRow = (state: PickerState): boolean =>
      highlightedIndex(state.highlight, activeList(state, view)) >= 0
    if (SHOWN.some((key) => before[key] !== after[key])) return true
    // How a message is spoken depends on whether a screen reader is on a row.
    return Boolean(view.announcement || view.message) && isOnRow(before) !== isOnRow(after)
  }

  function draftOf({ props: { cascade }, connected, generatedId, keep }: Rendering<Props>): Draft {
    // It throws an error that says what to pass, if this is no cascade.
    definitionOf(cascade)
    const progress = keep('progress', [cascade.id, connected], (): Progress => ({ phase: 'fresh' }))
    return keep('draft', [cascade, progress], () =>
      createDraft(cascade, `picker${generatedId}`, connected, progress, host, onUserChange),
    )
  }

  function selectorOf(rendering: Rendering<Props>): (root: unknown) => StoredPicker {
    const { cascade, inline, max = Infinity } = rendering.props
    const inputs = [cascade, draftOf(rendering).instance, max, machine.getState().found] as const
    const select = rendering.keep('selector', inputs, () => createSelector(...inputs))
    return (root) => {
      const menu = opener.entryOf(rendering, selectMenu(root, menuIdOf(rendering)))
      return select(root, menu, inline || menu.open, inline ? inlineSearch : (menu.search ?? ''))
    }
  }

  function snapshotOf(rendering: Rendering<Props>, stored: StoredPicker): Picker<Props> {
    const { props, connected, surroundings, keep } = rendering
    const renders = renderCount.in(rendering) ?? 0
    const { cascade, label, inline = false, disabled = false, clearable = true, max = Infinity } = props
    const { names, levels, checks } = stored
    const definition = definitionOf(cascade)
    const { tree, graph } = definition
    const wordings = [surroundings.messages, props.messages] as const
    const messages = joinMessages(...wordings)
    const value = describeValue(stored.summary, tree?.multiple, props, messages)

    const { shownOf } = levelLabels(cascade, messages, surroundings, owner.sharedLabels())
    const labels = names.map((name) => own(labelsIn(props.fields), name) || shownOf(name))
    const { isOptionDisabled } = props
    const bar = keep(
      'bar',
      [definition, isOptionDisabled, stored.values, stored.heldChecks],
      () => isOptionDisabled && createBar(definition, isOptionDisabled, stored),
    )
    const state = machine.getState()
    const look = { labels, max, messages, bar, typing: state.typing }
    const inputs = [definition, checks, stored.context, max, bar, state.typing, ...wordings, names.length]
    const columns = keep('columns', [...inputs, ...levels, ...labels], () =>
      buildColumns(definition, stored, look),
    )
    const results = findPaths(rendering, stored, columns[0], bar, messages)
    const view = {
      ...stored,
      ...{ inline, disabled, tree, columns, results },
      opening: stored.menu.opening,
      levelCount: graph.length,
      canClear: clearable && !disabled && value.text !== undefined,
    }

    const row = state.lastCheck !== 'result' && state.lastCheck
    const active = activeColumn(state, view)
    const column = results ? undefined : columns[active]
    const list = activeList(state, view)
    const isFull = checks ? checks.isFull : column?.isFull
    const notice = (results ?? column)?.notice ?? (isFull ? fullNotice(messages, max) : undefined)
    const described =
      notice?.text ?? (results && formatCount(messages, messages.results, results.rows.length))
    const news = [
      row && (column?.checked?.(row) ? messages.added : messages.removed)(row.label),
      described && `${column?.label ?? label}: ${described}`,
    ]
    const draft = draftOf(rendering)
    return {
      ...view,
      ...value,
      ...{ props, messages, draft, send, retry, active, notice },
      owned: owner.prepare({ ...props, values: props.value, connected, renders, onEvent: draft.followValue }),
      instance: stored.hasDraft
        ? user.prepare({ connected, cascade: draft.instance, scratch: true })
        : undefined,
      problem: stored.canSubmit ? undefined : messages.required(label),
      rows: list.rows,
      highlight: highlightIn(list, machine, keep),
      announcement: news.filter(Boolean).join('. '),
      stage: state.stage,
      needsDone: tree
        ? tree.anyNode || tree.multiple
        : graph.some((node) => node.multiple || node.custom || !node.required),
    }
  }

  return { selectorOf, snapshotOf }
}
