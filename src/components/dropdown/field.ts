import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { selectCascadeState, type LevelNode, type Selection } from '../../features/cascade/cascadeState'
import { optionCreated, valuesSet } from '../../features/cascade/cascadeActions'
import { canLoadMore } from '../../features/cascade/levelState'
import { readChoice, selectionFrom, type GivenChoice } from '../../features/cascade/selection'
import { isMisfit } from '../../features/cascade/slot'
import type { ChangeReason, DropdownView } from '../../features/dropdown/dropdownState'
import {
  createInstanceUser,
  type InstanceEvent,
  type InstanceUse,
} from '../../features/lifecycle/instanceObserver'
import { menuSlice, selectMenu, type OpenMenu } from '../../features/menu/menuSlice'
import {
  findOption,
  isChosen,
  NONE,
  sameChoice,
  valueKey,
  valuesOf,
  type Choice,
  type Option,
  type Value,
} from '../../features/options/option'
import { joinLabels } from '../../features/options/isolate'
import { fail } from '../../features/report'
import { longestText } from '../../features/sources/source'
import { joinMessages, type Messages } from '../base/messages'
import { shallowEqual } from '../base/storeHooks'
import { levelLabels, selectField, type FieldState, type StoredLevel } from '../cascade/fieldState'
import type { Controller, Host, Rendering } from '../popup/controller'
import { menuIdOf } from '../popup/opener'
import type { DropdownOptions } from './dropdownOptions'
import { asOwnText, isStandIn, optionToShow, withNamesFound } from './fieldValue'
import { OWN_LEVEL, type OwnOptions } from './ownOptions'

/** What the store holds for one field. Only `menu` is there where its options are a prop. */
export interface StoredField extends Partial<StoredLevel> {
  cascade?: AnyCascade
  menu?: OpenMenu
}

export interface FieldActions {
  /** `options` are those that the change adds or removes. */
  change(values: readonly Value[], options: readonly Option[], reason: ChangeReason): void
  /** Puts an option that has just been created into the list. */
  enlist(option: Option): void
  reset(): void
  /** Asks for a lazy list, unless that has been done. */
  load(): void
  /** Fetches a stale list again. */
  freshen(): void
  retry(): void
  loadMore(): void
  search(text: string): void
}

/** A dropdown's options and value, whether they come from props, from a source of its own or from a cascade. */
export interface FieldSnapshot extends FieldState, Pick<DropdownView, 'textRules' | 'isTextBox'> {
  props: DropdownOptions
  stored: StoredField
  instance: InstanceUse | undefined
  actions: FieldActions
  /** Of its element. */
  id: string
  placeholder: string
  multiple: boolean
  /** What the app or the user has given, where it is no level of the app's cascade. */
  given: GivenChoice
  choice: Choice
  /** Its `allowCustomValue`. */
  custom: LevelNode['custom']
  /** The server searches, from this many characters. */
  minSearch: number | undefined
  /** Names a level's list, which is another under another parent. */
  listKey: string | null | undefined
  /** A change above it has just emptied it. */
  wasCleared: boolean
  /** The words for its options' counts. Only a facet's are shown. */
  counting: Messages | undefined
  /** Reads the options. A closed field without a value never does. */
  getOptions(): readonly Option[]
}

/** It runs for every action of the app, so one that leaves our slices alone costs two comparisons. */
function createSelector(id: string, cascade?: AnyCascade, node?: LevelNode): (root: unknown) => StoredField {
  let seen: unknown
  let stored: StoredField = {}
  return (root) => {
    const menu = selectMenu(root, id)
    const state = cascade && selectCascadeState(root)
    if (state !== seen || menu !== stored.menu) {
      const next = { cascade, menu, ...(cascade && node && selectField(root, cascade, node)) }
      if (!shallowEqual(next, stored)) stored = next
      seen = state
    }
    return stored
  }
}

const readerOver = (options: readonly Option[]) => () => options

/** Whether a field takes text just now. With `whenEmpty`, it may until a list with options has come. */
function textEntryOf(
  props: DropdownOptions,
  node: LevelNode | undefined,
  custom: LevelNode['custom'],
  status: FieldSnapshot['status'],
): Pick<FieldSnapshot, 'textRules' | 'isTextBox'> {
  if (!custom || (custom === 'whenEmpty' && status === 'ready'))
    return { textRules: undefined, isTextBox: false }
  const isSearched = custom === true && (node ? node.minSearch !== undefined : props.onSearchChange)
  return {
    textRules: node ?? { custom, maxText: longestText(props.limits) },
    // A search, or the row that creates an option, may yet give an empty list rows.
    isTextBox: status === 'empty' && !isSearched && !props.onCreate,
  }
}

export function createField(
  host: Host<FieldSnapshot>,
  ownOptions?: OwnOptions,
  menuNameOf: (rendering: Rendering<DropdownOptions>) => string = menuIdOf,
): Controller<DropdownOptions, StoredField, FieldSnapshot> & { actions: FieldActions } {
  const user = createInstanceUser(host.render)
  /** The user's last choice, where nobody controls the value. */
  const chosen = host.hold<DropdownOptions['value']>()
  /** Every option that has been chosen, so that it keeps its label if `options` moves on. */
  const remembered = new Map<Value, Option>()
  let lastSelected: readonly Option[] = NONE
  let wasCleared = false

  const remember = (option: Option): unknown =>
    isStandIn(option) || remembered.set(valueKey(option.value), option)

  function onEvent(event: InstanceEvent): void {
    const isCleared = event.type === 'values' && event.cleared.includes(host.latest.stored.node!.name)
    if (isCleared !== wasCleared) host.render()
    wasCleared = isCleared
  }

  /** Where the options are a prop there is no level, and nothing to do. */
  function dispatch(create: (actions: AnyCascade['actions'], level: string) => { type: string }): void {
    const { cascade, node } = host.latest.stored
    if (cascade) host.connected.store.dispatch(create(cascade.actions, node!.name))
  }

  /** An action may have changed the level since it was rendered. */
  function levelNow(): FieldSnapshot['level'] {
    const { cascade, node } = host.latest.stored
    return cascade?.selectors.selectLevel(host.connected.store.getState(), node!.name)
  }

  const actions: FieldActions = {
    change(values, options, reason) {
      const { props, multiple, choice, inCascade } = host.latest
      const kept = values.filter((value) => reason === 'reset' || !isMisfit(value))
      const next = multiple ? kept : (kept[0] ?? null)
      const texts = options.filter(({ custom }) => custom)
      if (
        (sameChoice(next, choice) && !texts.length) ||
        ((props.disabled || props.readOnly) && reason !== 'reset')
      )
        return
      const marked = kept.map((value) => findOption(texts, value) ?? value)
      dispatch(({ select, clear }, level) =>
        isChosen(next) ? select(level, (multiple ? marked : marked[0]) as Value) : clear(level),
      )
      if (!inCascade) {
        // An owner that later passes `undefined` means nothing, and not the last choice.
        chosen.update(() => (props.value === undefined ? next : null))
        options.forEach(remember)
      }
      props.onChange?.(next, options.length === 1 ? options[0]! : null, reason)
    },
    enlist(option) {
      const { listKey: key } = host.latest
      if (key)
        dispatch((_, level) =>
          optionCreated({
            of: { name: definitionOf(host.latest.stored.cascade).settings.name, level },
            key,
            option,
          }),
        )
    },
    reset() {
      const { props, multiple, inCascade } = host.latest
      if (inCascade) return dispatch(({ reset }) => reset())
      const given = readChoice(props.defaultValue ?? null, { name: OWN_LEVEL, multiple })
      given.labels?.forEach(remember)
      const choice = given.names?.length
        ? withNamesFound(given, host.latest.getOptions(), multiple).choice
        : given.value
      actions.change(valuesOf(choice), NONE, 'reset')
    },
    load() {
      const { stored, props } = host.latest
      if (stored.node?.lazy && !props.readOnly && levelNow()!.status === 'idle')
        dispatch(({ load }, level) => load(level))
    },
    freshen() {
      const { cascade, node } = host.latest.stored
      if (cascade) host.connected.connection.freshen(cascade.id, 'opening', node!.name)
    },
    retry: () => dispatch(({ retry }, level) => retry(level)),
    loadMore() {
      if (canLoadMore(host.latest.level)) dispatch(({ loadMore }, level) => loadMore(level))
    },
    search(text) {
      if (host.latest.minSearch !== undefined && text !== (levelNow()?.search?.text ?? ''))
        dispatch(({ search }, level) => search(level, text))
    },
  }

  host.listen({
    ...user,
    committed({ instance, inCascade, selected }) {
      user.committed(instance)
      // In a cascade, the same value under another parent is another option.
      if (!inCascade && selected !== lastSelected) selected.forEach(remember)
      lastSelected = selected
    },
  })

  /** Another source must not take an id for text. Such labels only show, and vouch for nothing. */
  function withKnownLabels(selection: Selection): Selection {
    const known = valuesOf(selection.values[OWN_LEVEL]).flatMap(
      (value) => remembered.get(valueKey(value)) ?? [],
    )
    if (!host.latest.custom || selection.labels || !known.length) return selection
    const labels = known.map(({ value, label, custom }) => ({ value, label, ...(custom && { custom }) }))
    return { ...selection, labels: { [OWN_LEVEL]: labels }, doubted: [OWN_LEVEL] }
  }

  // A source of its own must know the value, to look it up and to keep its option. Labels spare it a lazy list.
  let told: [AnyCascade, string] | undefined
  host.follow(
    ({ stored, inCascade, given, status }) => [inCascade ? undefined : stored.cascade, given, status],
    (cascade, given) => {
      if (!cascade) return
      const selection = selectionFrom([[OWN_LEVEL, given]])
      const notes = JSON.stringify([selection.labels, selection.names])
      const hasNews = (selection.labels ?? selection.names) && (cascade !== told?.[0] || notes !== told[1])
      told = [cascade, notes]
      if (hasNews || (!selection.names && !sameChoice(given.value, levelNow()!.value)))
        user.dispatchFromRender(valuesSet({ id: cascade.id, ...withKnownLabels(selection) }))
    },
  )
  // Whoever has opened it, an open list needs its options, and a level that hides has none.
  host.follow(
    ({ stored: { cascade, node, menu }, level }) => [menu, menu && cascade, node, menu && level?.status],
    (menu, cascade, node) => {
      if (!menu || !cascade) return
      const { hidden, status } = levelNow()!
      if (hidden) user.dispatchFromRender(menuSlice.actions.menuClosed({ id: menu.id }))
      else if (status === 'idle' && node!.lazy) user.dispatchFromRender(cascade.actions.load(node!.name))
    },
  )
  // A new parent or source ends the level's search, and the text is still in the box.
  host.follow(
    ({ stored: { cascade, node, menu }, props, minSearch, level, listKey }) => {
      const typed = minSearch === undefined ? undefined : menu && (props.search ?? menu.search ?? '')
      return [cascade, node, typed, level?.search?.text, level?.status, listKey]
    },
    (cascade, node, typed) => {
      if (!cascade || !node || typed === undefined) return
      const { search, status, options } = levelNow()!
      // With a `minLength` of 0, no text is enough to ask for a list that was not preloaded.
      const isEnough = node.minSearch === 0 && status === 'ready' && !options.length
      if (typed.trim() ? search?.text !== typed && status !== 'blocked' : isEnough && !search)
        user.dispatchFromRender(cascade.actions.search(node.name, typed))
    },
  )

  function selectorOf(rendering: Rendering<DropdownOptions>): (root: unknown) => StoredField {
    const { cascade: given, level } = rendering.props
    const id = menuNameOf(rendering)
    const cascade =
      (given as AnyCascade | undefined) ?? ownOptions?.cascadeOf(rendering, () => host.latest?.props)
    if (given !== undefined || level !== undefined) definitionOf(given)
    const name = given
      ? (level ?? fail('A field with a `cascade` needs a `level`.', 'Name one of its levels.'))
      : OWN_LEVEL
    const node = cascade && definitionOf(cascade).nodeOf(name)
    return rendering.keep('selector', [id, cascade, node], () => createSelector(id, cascade, node))
  }

  /** A facet's open list keeps its rows where they are. */
  function facetToShow(
    { keep, connected }: Rendering<DropdownOptions>,
    stored: StoredField,
  ): FieldSnapshot['level'] {
    const { cascade, node, level, menu } = stored
    const atOpening = keep('atOpening', [!menu], () => level!.value)
    const before = host.latest?.stored.menu && host.latest.stored.node === node && host.latest.level
    return keep('held', [level, !menu], () =>
      menu && before && !connected.connection.isTimeTravelling()
        ? definitionOf(cascade).facets!.holdRows(level!, before, level!.value !== atOpening)
        : level,
    )
  }

  function snapshotOf(rendering: Rendering<DropdownOptions>, stored: StoredField): FieldSnapshot {
    const { props, connected, surroundings, keep } = rendering
    const { cascade, node } = stored
    const level = node?.narrowedBy ? facetToShow(rendering, stored) : stored.level
    const inCascade = props.cascade !== undefined
    const messages = joinMessages(surroundings.messages, props.messages)
    const labels = inCascade ? levelLabels(cascade!, messages, surroundings, user.sharedLabels()) : undefined
    const label = props.label ?? labels?.defaultOf(node!.name) ?? ''
    const multiple = Boolean(node?.multiple ?? props.multiple)
    const custom = node ? node.custom : props.allowCustomValue === true || undefined
    const status = level?.status ?? (props.loading ? 'loading' : props.options?.length ? 'ready' : 'empty')
    const { textRules, isTextBox } = textEntryOf(props, node, custom, status)
    const getOptions = level
      ? keep('loaded', [level.options], () => readerOver(level.options))
      : ownOptions!.readerOf(rendering)

    const first = keep('first', NONE, () => props.defaultValue ?? null)
    const last = chosen.in(rendering)
    const uncontrolled = last === undefined ? first : last
    const raw = inCascade ? level!.value : props.value === undefined ? uncontrolled : props.value
    // `useState('')` and form libraries mean "nothing" by it, as they would to a <select>.
    const isBlank = raw === '' && !inCascade && !remembered.has('') && !findOption(getOptions(), '')
    const given = keep('given', [raw, isBlank, multiple, custom], () =>
      readChoice(isBlank ? null : raw, { name: label || 'value', multiple, custom }),
    )
    const hasNames = Boolean(given.names?.length)
    const found =
      hasNames && !level
        ? keep('found', [given, getOptions], () => withNamesFound(given, getOptions(), multiple))
        : undefined
    const choice = found?.choice ?? (hasNames && level ? level.value : given.value)
    const values = valuesOf(choice)
    // A source of its own hears of a new value only after this render.
    const isUntold = level && !sameChoice(choice, level.value) && (node!.lookup || level.status !== 'ready')
    const isComing = Boolean(level ? stored.isAwaitingLabels || (isUntold && !level.error) : props.loading)
    const selected = keep(
      'selected',
      [choice, given, getOptions, level?.selected, stored.labels, isComing],
      () => {
        if (!values.length) return NONE
        const lists = [getOptions(), [level?.selected ?? []].flat(), given.labels, stored.labels]
        const shown = values.map((value) =>
          optionToShow(value, lists, remembered.get(valueKey(value)), isComing),
        )
        return custom && !level ? shown.map(asOwnText) : shown
      },
    )

    return {
      props,
      stored,
      instance:
        cascade &&
        user.prepare({
          connected,
          cascade,
          scratch: !inCascade,
          label: inCascade ? { level: node!.name, text: props.label } : undefined,
          onEvent,
        }),
      actions,
      messages,
      id: menuIdOf(rendering),
      label,
      placeholder:
        (stored.names && joinLabels(stored.names)) ??
        props.placeholder ??
        labels?.placeholderOf(node!.name) ??
        props.allLabel ??
        (isTextBox ? '' : messages.placeholder),
      multiple,
      required: props.required ?? (inCascade && level!.needed),
      inCascade,
      level,
      status,
      custom,
      textRules,
      isTextBox,
      waitingFor: labels ? level!.waitingFor.map(labels.shownOf) : NONE,
      missed: props.loading ? undefined : (found?.missed ?? stored.missed),
      minSearch: node?.minSearch,
      listKey: stored.listKey,
      // A jump in DevTools brings the value back without an event.
      wasCleared: wasCleared && !values.length,
      counting: node?.narrowedBy && messages,
      getOptions,
      given,
      choice,
      values,
      selected,
    }
  }

  return { actions, selectorOf, snapshotOf }
}
