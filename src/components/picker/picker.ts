import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { retried } from '../../features/cascade/cascadeActions'
import { canLoadMore } from '../../features/cascade/levelState'
import { own } from '../../features/json'
import { createInstanceUser, type InstanceUse } from '../../features/lifecycle/instanceObserver'
import { createInstanceOwner, type OwnerUse } from '../../features/lifecycle/instanceOwner'
import { highlightedIndex } from '../../features/menu/highlight'
import { selectMenu, type OpenMenu } from '../../features/menu/menuSlice'
import type { Option, Value } from '../../features/options/option'
import {
  activeColumn,
  activeList,
  AT_REST,
  beforeLeaving,
  isHalfway,
  type PickerCommand,
  type PickerEvent,
  type PickerState,
  type PickerView,
  type Stage,
} from '../../features/picker/pickerState'
import { transition } from '../../features/picker/transition'
import { formatCount, joinMessages, type Messages } from '../base/messages'
import { fullNotice, type Notice } from '../base/notice'
import { labelsIn, levelLabels } from '../cascade/levelLabels'
import { highlightIn, type ListHighlight } from '../list/listHighlight'
import type { Controller, Host, Rendering } from '../popup/controller'
import { createMachine } from '../popup/machine'
import { createOpener, menuIdOf, type MenuEntry } from '../popup/opener'
import { createDraft, type Draft, type DraftHost } from './draft'
import { findPaths, type Results } from './pathSearch'
import type { PickerInput } from './pickerOptions'
import { describeValue, type PickerValue } from './pickerValue'
import { buildColumns, createSelector, type PickerColumn, type StoredPicker } from './storedPicker'

/** A picker as it stands, on any platform. Views add only markup, focus and dismissal. */
export interface Picker<Props extends PickerInput = PickerInput> extends PickerView, PickerValue {
  props: Props
  messages: Messages
  menu: MenuEntry
  draft: Draft
  uses: { value: OwnerUse; draft: InstanceUse }
  send(event: PickerEvent): boolean
  /** Asks again for the lists of the value. */
  retry(): void
  /** The cascade's, and why they cannot be submitted, if they cannot. */
  values: unknown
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
  isHalfway: boolean
  /** A choice does not always end the picking, so there is a Done button. */
  needsDone: boolean
}

/** What differs between the web and React Native. */
interface Platform extends Pick<DraftHost, 'onUserChange'> {
  /** The menu that this one lies in, where its surroundings do not tell. */
  findParent?(): string | undefined
}

/** The parts of the state that the picker itself shows. */
const SHOWN = ['column', 'movedBy', 'lastCheck', 'found'] as const

/** The controller of a picker. It carries out the commands of `transition`, against its draft and the props. */
export function createPicker<Props extends PickerInput>(
  host: Host<Picker>,
  { findParent, onUserChange }: Platform = {},
): Controller<Props, StoredPicker, Picker<Props>> {
  const owner = createInstanceOwner(host.renderCounted)
  const user = createInstanceUser(host.render)
  host.listen({ ...owner, committed: ({ uses }) => owner.committed(uses.value) })
  host.listen({ ...user, committed: ({ uses }) => user.committed(uses.draft) })
  const opener = createOpener(host, (isOpen, reason) => {
    const { draft } = host.latest
    send({ type: 'toggled' })
    if (isOpen) return draft.begin()
    draft.search('')
    if (reason !== 'select') draft.abort(reason)
  })
  const machine = createMachine(host, { initial: AT_REST, transition, perform, showsChange })
  const { send } = machine
  /** An inline picker has no entry in `menuSlice` to hold its text. */
  let inlineSearch = ''
  let begun: string | undefined

  host.listen({
    // One that is open from the start hears of no opening. Being hidden and shown again is none.
    painted() {
      const { open, draft, uses } = host.latest
      const beginning = `${draft.instance.id} ${uses.draft.logOuts}`
      if (open && begun !== beginning) draft.begin()
      begun = beginning
    },
  })

  const onEvent = (): void => host.latest.draft.followValue()
  const retry = (cascade: AnyCascade): unknown =>
    host.connected.store.dispatch(retried({ id: cascade.id, level: null }))
  const retryValue = (): unknown => retry(host.latest.props.cascade)

  function perform(command: PickerCommand): unknown {
    const { draft, inline, columns, results } = host.latest
    const { store, connection } = host.connected
    const { id, actions } = draft.instance

    function finish(): void {
      draft.commit()
      send({ type: 'finished' })
    }
    /** Runs a task once the draft's lists have come, unless the user has moved on from this stage by then. */
    async function afterLists(stage: Stage, task: () => void): Promise<void> {
      await connection.settled(id)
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
      case 'select': {
        const { level, choice } = command
        return store.dispatch(choice === null ? actions.clear(level) : actions.select(level, choice as Value))
      }
      case 'goTo':
      case 'togglePath':
        return draft[command.type](command.path)
      case 'finishWhenWhole': {
        const { choice } = command
        // The draft may be whole only after a list that turns out to be empty.
        return draft.endsAt(choice) ? finish() : afterLists(choice, () => draft.endsAt(choice) && finish())
      }
      case 'finish':
        return finish()
      case 'clear':
        return draft.clear()
      case 'awaitLists':
        return afterLists(command.stage, () => send({ type: 'listsCame' }))
      case 'abort':
        draft.abort(command.reason)
        return draft.begin()
      case 'retry':
        if (command.column === undefined) retry(draft.instance)
        if (command.column === undefined && !results?.awaitsFirst) return
        return store.dispatch(actions.retry(columns[command.column ?? 0]!.name))
      case 'loadMore': {
        const column = columns[command.column ?? -1]
        return column && canLoadMore(column.level) && store.dispatch(actions.loadMore(column.name))
      }
    }
  }

  function showsChange(before: PickerState, after: PickerState): boolean {
    const view = host.latest
    const isOnRow = (state: PickerState): boolean =>
      highlightedIndex(state.highlight, activeList(state, view)) >= 0
    if (SHOWN.some((key) => before[key] !== after[key])) return true
    if (isHalfway(before, view) !== isHalfway(after, view)) return true
    // How a message is spoken depends on whether a screen reader is on a row.
    return Boolean(view.announcement || view.message) && isOnRow(before) !== isOnRow(after)
  }

  const draftOf = ({ props: { cascade }, connected, generatedId, keep }: Rendering<Props>): Draft =>
    keep('draft', [cascade, connected], () =>
      createDraft(cascade, cascade.instance(`picker${generatedId}`), connected, {
        getProps: () => host.latest.props,
        onReplaced: () => send({ type: 'draftReplaced' }),
        onUserChange,
      }),
    )

  function opennessOf(rendering: Rendering<Props>, stored: OpenMenu | undefined) {
    const menu = opener.entryOf(rendering, stored)
    const { inline = false } = rendering.props
    return { menu, inline, open: inline || menu.open, search: inline ? inlineSearch : (menu.search ?? '') }
  }

  function selectorOf(rendering: Rendering<Props>): (root: unknown) => StoredPicker {
    const { cascade, max = Infinity } = rendering.props
    // It throws an error that says what to pass, if this is no cascade.
    definitionOf(cascade)
    const inputs = [cascade, draftOf(rendering).instance, max, machine.getState().found] as const
    const select = rendering.keep('selector', inputs, () => createSelector(...inputs))
    return (root) => {
      const menu = selectMenu(root, menuIdOf(rendering))
      const { open, search } = opennessOf(rendering, menu)
      return select(root, menu, open, search)
    }
  }

  function snapshotOf(rendering: Rendering<Props>, stored: StoredPicker): Picker<Props> {
    const { props, connected, surroundings, renders, keep } = rendering
    const { cascade, label, disabled = false, clearable = true, max = Infinity } = props
    const { names, levels, checks } = stored
    const definition = definitionOf(cascade)
    const { tree, graph } = definition
    const messages = keep('messages', [surroundings.messages, props.messages], () =>
      joinMessages(surroundings.messages, props.messages),
    )
    const value = describeValue(stored.summary, props, messages)
    const openness = opennessOf(rendering, stored.menu)

    const { shownOf } = levelLabels(cascade, messages, surroundings, owner.sharedLabels())
    const labels = names.map((name) => own(labelsIn(props.fields), name) || shownOf(name))
    const columns = keep(
      'columns',
      [definition, checks, max, messages, names.length, ...levels, ...labels],
      () => buildColumns(definition, stored, labels, max, messages),
    )
    const results = findPaths(rendering, stored, openness.search, columns[0], messages)
    const view = {
      ...openness,
      ...{ disabled, tree, columns, results },
      opening: openness.menu.opening,
      levelCount: graph.length,
      canClear: clearable && !disabled && value.text !== undefined,
      canFinish: stored.isDraftWhole || Boolean(tree?.multiple),
    }

    const state = machine.getState()
    const row = state.lastCheck !== 'result' && state.lastCheck
    const active = activeColumn(state, view)
    const column = results ? undefined : columns[active]
    const list = activeList(state, view)
    const isFull = checks ? checks.isFull : Boolean(column?.multiple && column.values.length >= max)
    const notice = (results ?? column)?.notice ?? (isFull ? fullNotice(messages, max) : undefined)
    const described =
      notice?.text ?? (results && formatCount(messages, messages.results, results.rows.length))
    const news = [
      row && (column?.checked?.(row) ? messages.added : messages.removed)(row.label),
      described && `${column?.label ?? label}: ${described}`,
    ]
    const draft = draftOf(rendering)
    const { initialValues, value: values, onChange, disposeOnUnmount } = props
    return {
      ...view,
      ...value,
      ...{ props, messages, draft, send, active, notice },
      uses: {
        value: owner.prepare({
          connected,
          cascade,
          renders,
          initialValues,
          values,
          onChange,
          disposeOnUnmount,
          onEvent,
        }),
        draft: user.prepare({ connected, cascade: draft.instance, scratch: true }),
      },
      retry: retryValue,
      values: stored.values,
      problem: stored.canSubmit ? undefined : messages.required(label),
      rows: list.rows,
      highlight: highlightIn(list, machine, keep),
      announcement: news.filter(Boolean).join('. '),
      isHalfway: isHalfway(state, view),
      needsDone: tree ? tree.anyNode || tree.multiple : graph.some((node) => node.multiple || !node.required),
    }
  }

  return { selectorOf, snapshotOf }
}
