import { useId, useMemo, useState } from 'react'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import type { LevelNode } from '../../features/cascade/cascadeState'
import { canLoadMore } from '../../features/cascade/levelState'
import { isMisfit, readChoice } from '../../features/cascade/selection'
import type { OpenMenu } from '../../features/menu/menuSlice'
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
import { NO_LABELS } from '../../features/lifecycle/instanceObserver'
import { fail } from '../../features/report'
import type { ChangeReason } from '../../features/dropdown/dropdownState'
import type { DropdownOptions } from './dropdownOptions'
import type { Messages } from '../base/messages'
import { useSurroundings } from '../base/surroundings'
import type { FieldState } from '../cascade/fieldNotice'
import { useConnection } from '../cascade/useConnection'
import { levelLabels } from '../cascade/levelLabels'
import type { FieldLink } from './useFieldLink'
import { useOptions } from './useOptions'
import { OWN_LEVEL, useOwnCascade } from './useOwnCascade'
import { useStoredField } from './useStoredField'

/** A dropdown's options and value, whether they come from props, from a source of its own or from a cascade. */
export interface Field extends FieldState {
  id: string
  /** Its entry in `menuSlice`, while it is open. */
  menu: OpenMenu | undefined
  placeholder: string | undefined
  multiple: boolean
  /** For `useFieldLink`, where it has a level. */
  link: FieldLink | undefined
  /** The server searches, from this many characters. */
  minSearch: number | undefined
  /** The key of its level's list. */
  listKey: string | null | undefined
  /** A change above it has just emptied it. */
  wasCleared: boolean
  /** Reads the options. A closed field without a value never does. */
  getOptions(): readonly Option[]
  /** An option for each value. One whose label is unknown shows the value. */
  selected: readonly Option[]
  /** `options` are those that the change adds or removes. */
  change(values: readonly Value[], options: readonly Option[], reason: ChangeReason): void
  reset(): void
  retry(): void
  loadMore(): void
  search(text: string): void
}

function nodeOf(cascade: AnyCascade | undefined, level: string | undefined): LevelNode | undefined {
  return (
    cascade &&
    definitionOf(cascade).nodeOf(
      level ?? fail('A field with a `cascade` needs a `level`. Name one of its levels.'),
    )
  )
}

export function useField(props: DropdownOptions, messages: Required<Messages>): Field {
  const { store } = useConnection()
  const generatedId = useId()
  const { id = generatedId } = props
  const own = useOwnCascade(props, `dropdown${generatedId}`)
  const inCascade = props.cascade !== undefined || props.level !== undefined
  const cascade = (props.cascade as AnyCascade | undefined) ?? own
  if (inCascade) definitionOf(props.cascade)
  const node = nodeOf(cascade, props.cascade ? props.level : OWN_LEVEL)
  const name = node?.name ?? OWN_LEVEL
  const { menu, level, listKey, parentIsEmpty = false } = useStoredField(id, cascade, node)

  const [shared, onSharedLabels] = useState(NO_LABELS)
  const labels = levelLabels(cascade, messages, useSurroundings(), shared)
  const label = props.label ?? (inCascade ? labels.defaultOf(name) : '')
  const getOptions = useOptions(props, level?.options)

  const [wasCleared, setWasCleared] = useState(false)
  const [uncontrolled, setUncontrolled] = useState<Choice>(() => props.defaultValue ?? null)
  /** Every option that has been chosen, so that it keeps its label if `options` moves on. */
  const [remembered] = useState(() => new Map<Value, Option>())
  const multiple = Boolean(node?.multiple ?? props.multiple)
  const given = inCascade ? level!.value : props.value === undefined ? uncontrolled : props.value
  // `useState('')` and form libraries mean "nothing" by it, as they would to a <select>.
  const isBlank = given === '' && !inCascade && !remembered.has('') && !findOption(getOptions(), '')

  const found = level?.selected
  const [choice, selected] = useMemo(() => {
    const choice = isBlank ? null : readChoice(given, { name: label || 'value', multiple })
    if (!isChosen(choice)) return [choice, NONE]
    const known = [found ?? []].flat()
    const selected = valuesOf(choice).map((value) => {
      const option = findOption(getOptions(), value) ?? findOption(known, value)
      // In a cascade, the same value under another parent is another option.
      if (option && !inCascade) remembered.set(valueKey(value), option)
      return option ?? remembered.get(valueKey(value)) ?? { value, label: String(value) }
    })
    return [choice, selected]
  }, [given, isBlank, label, multiple, getOptions, found, remembered, inCascade])

  const dispatch = (create: (actions: AnyCascade['actions']) => { type: string }): void => {
    if (cascade) store.dispatch(create(cascade.actions))
  }

  function change(values: readonly Value[], options: readonly Option[], reason: ChangeReason): void {
    const kept = values.filter((value) => reason === 'reset' || !isMisfit(value))
    const next = multiple ? kept : (kept[0] ?? null)
    if (sameChoice(next, choice) || ((props.disabled || props.readOnly) && reason !== 'reset')) return
    dispatch(({ select, clear }) => (isChosen(next) ? select(name, next as Value) : clear(name)))
    if (!inCascade) {
      // An owner that later passes `undefined` means nothing, and not the last choice.
      setUncontrolled(props.value === undefined ? next : null)
      for (const option of options) remembered.set(valueKey(option.value), option)
    }
    props.onChange?.(next, options.length === 1 ? options[0]! : null, reason)
  }

  return {
    id,
    menu,
    label,
    placeholder: props.placeholder ?? (inCascade ? labels.placeholderOf(name) : undefined),
    multiple,
    required: props.required ?? (inCascade && level!.needed),
    inCascade,
    level,
    link: cascade && {
      cascade,
      level: name,
      status: level!.status,
      listKey,
      ownChoice: inCascade ? undefined : choice,
      typed: node?.minSearch === undefined ? undefined : menu && (props.search ?? menu.search ?? ''),
      searched: level!.search?.text,
      label: inCascade ? props.label : undefined,
      onSharedLabels,
      onValuesChanged: setWasCleared,
    },
    status: level?.status ?? (props.loading ? 'loading' : props.options?.length ? 'ready' : 'empty'),
    waitingFor: level?.waitingFor.map(labels.shownOf) ?? NONE,
    parentIsEmpty,
    minSearch: node?.minSearch,
    listKey,
    // A jump in DevTools brings the value back without an event.
    wasCleared: wasCleared && !isChosen(choice),
    getOptions,
    values: valuesOf(choice),
    selected,
    change,
    reset: () =>
      inCascade
        ? dispatch(({ reset }) => reset())
        : change(valuesOf(readChoice(props.defaultValue ?? null, { name, multiple })), NONE, 'reset'),
    retry: () => dispatch(({ retry }) => retry(name)),
    loadMore() {
      if (canLoadMore(level)) dispatch(({ loadMore }) => loadMore(name))
    },
    search(text) {
      const current = cascade?.selectors.selectLevel(store.getState(), name).search?.text ?? ''
      if (node?.minSearch !== undefined && text !== current) dispatch(({ search }) => search(name, text))
    },
  }
}
