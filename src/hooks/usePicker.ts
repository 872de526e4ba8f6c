import { useEffect, useId, useMemo, useRef, useState } from 'react'
import { shallowEqual, useSelector } from 'react-redux'
import { definitionOf, type AnyCascade } from '../features/cascade/cascade'
import { pathToggled, valuesReplaced } from '../features/cascade/cascadeActions'
import { selectInstance, type Path, type Selection } from '../features/cascade/cascadeState'
import { selectionOf } from '../features/cascade/selection'
import type { MenuReason } from '../features/menu/menuSlice'
import { NONE, sameValue, valuesOf, type Option } from '../features/options/option'
import { pathIn, valuesAlong } from '../features/tree/treeLevels'
import { formatCount, useMessages, type Messages } from './messages'
import { buildColumns, selectShownLevels, type PickerColumn } from './pickerColumns'
import type { PickerOptions } from './pickerOptions'
import { useConnection } from './useConnection'
import { useInstance } from './useInstance'
import { useLatest } from './useLatest'
import { useMenuState, type MenuHandle } from './useMenuState'
import { usePathSearch, type PathSearch } from './usePathSearch'
import { usePickerValue, type PickerValue } from './usePickerValue'

/** Everything that a picker does, on any platform. The user works on a draft, so aborting changes nothing. */
export interface Picker {
  menu: MenuHandle
  messages: Messages
  open: boolean
  value: PickerValue
  columns: readonly PickerColumn[]
  /** The column that the keyboard is in, or the step on show. */
  active: number
  setActive(index: number): void
  /** As `setActive`, for a pointer that passes over: a choice that is waiting for its list still counts. */
  hover(index: number): void
  searchText: string
  /** Set while there is search text. */
  search: PathSearch | undefined
  /** What a screen reader should be told of the list that the user is in. */
  announcement: string
  /** A choice does not always end the picking, so there is a Done button. */
  needsDone: boolean
  canFinish: boolean
  /** `pick` finishes where it can, `expand` only opens the next column, and `peek` does so without moving to it. */
  choose(column: number, option: Option, how?: 'pick' | 'expand' | 'peek' | 'finish'): void
  toggle(column: number, option: Option): void
  choosePath(path: Path): void
  setSearch(text: string, parent?: string): void
  finish(): void
  /** Closes unfinished. Checked paths are kept unless it is by Escape. */
  dismiss(reason: MenuReason): void
  clear(): void
  retry(column: number): void
  loadMore(column: number): void
}

export function usePicker(cascade: AnyCascade, options: PickerOptions): Picker {
  const { label, inline, reopen = 'value', initialValues } = options
  const { store } = useConnection()
  const messages = useMessages(options.messages)
  const definition = definitionOf(cascade)
  const { tree, graph, nodeOf } = definition
  const draftId = `picker${useId()}`
  const draft = useMemo(() => cascade.instance(draftId), [cascade, draftId])
  const latest = useLatest(options)

  const [wantedColumn, setActive] = useState(Infinity)
  const [inlineSearch, setInlineSearch] = useState('')
  /** Counts the user's steps, so that one which waited for a list can tell that it is outdated. */
  const steps = useRef(0)
  const unfinished = useRef(false)
  const finishing = useRef(false)

  function selectionIn({ id }: AnyCascade): Selection {
    const instance = selectInstance(store.getState(), id)
    return instance ? selectionOf(instance) : { values: {} }
  }
  function setDraft(selection: Selection): void {
    store.dispatch(valuesReplaced({ id: draft.id, ...selection, reason: 'set' }))
    setActive(Infinity)
  }
  function begin(): void {
    if (reopen === 'resume' && unfinished.current) return
    const selection = selectionIn(cascade)
    setDraft(reopen === 'restart' ? { ...selection, values: {} } : selection)
  }
  function abort(reason: MenuReason): void {
    unfinished.current = true
    latest.current.onAbort?.(reason)
  }

  useInstance(cascade, {
    owner: true,
    initial: initialValues == null ? null : definition.toSelection(initialValues),
    onEvent() {
      if (finishing.current && inline) return
      unfinished.current = false
      if (inline) setDraft(selectionIn(cascade))
    },
  })
  useInstance(draft, { scratch: true })
  const menu = useMenuState(options, (isOpen, reason) => {
    steps.current++
    if (isOpen) return begin()
    pathSearch.ask('')
    if (reason !== 'select') abort(reason)
  })
  const open = Boolean(inline) || menu.open
  // eslint-disable-next-line react-hooks/exhaustive-deps -- one that is open from the start hears of no opening
  useEffect(() => void (open && begin()), [draft])

  const text = inline ? inlineSearch : (menu.search ?? '')
  const pathSearch = usePathSearch(draft, open ? text : '', label, messages)
  const value = usePickerValue(cascade, options, messages)
  const names = useSelector((root) => (open ? selectShownLevels(root, draft) : NONE), shallowEqual)
  const levels = useSelector(
    (root) => names.map((name) => draft.selectors.selectLevel(root, name)),
    shallowEqual,
  )
  const checked = useSelector((root) => selectInstance(root, draft.id)?.checked)
  const canFinish = useSelector(draft.selectors.selectCanSubmit) || checked !== undefined

  const columns = useMemo(
    () => buildColumns(definition, names, levels, checked, messages),
    [definition, names, levels, checked, messages],
  )
  const active = Math.min(wantedColumn, columns.length - 1)
  const search = open && text.trim() ? pathSearch : undefined

  function announce(): string {
    const column = search ? undefined : columns[active]
    const said =
      (column ?? search)?.notice?.text ??
      (search && formatCount(messages, messages.results, search.results.length))
    return said ? `${column?.level.label ?? label}: ${said}` : ''
  }

  function setSearch(next: string, parent?: string): void {
    if (inline) setInlineSearch(next)
    else menu.show('input', { search: next, parent })
    pathSearch.ask(next)
  }

  function commit(selection: Selection, reason: 'select' | 'clear'): void {
    finishing.current = true
    store.dispatch(valuesReplaced({ id: cascade.id, ...selection, reason }))
    finishing.current = unfinished.current = false
    const { values } = selectionIn(cascade)
    const path = tree ? pathIn(values) : Object.values(values).flatMap((choice) => valuesOf(choice))
    latest.current.onDone?.(cascade.selectors.selectValues(store.getState()), path)
  }

  function finish(): void {
    const selection = selectionIn(draft)
    commit(selection.checked ? { ...selection, values: {} } : selection, 'select')
    if (inline) setSearch('')
    else menu.hide('select')
  }

  /** Finishes once the draft is whole, which may take a list that turns out to be empty. */
  function finishWhen(isEnd: (shown: readonly string[]) => boolean, otherwise?: () => void): void {
    const step = ++steps.current
    const isDone = (): boolean =>
      draft.selectors.selectCanSubmit(store.getState()) && isEnd(selectShownLevels(store.getState(), draft))
    if (isDone()) return finish()
    void draft.actions
      .settled()(store.dispatch)
      .then(() => {
        if (step === steps.current) return isDone() ? finish() : otherwise?.()
      })
  }

  const togglePath = (path: Path): void => void store.dispatch(pathToggled({ id: draft.id, path }))

  return {
    menu,
    messages,
    open,
    value,
    columns,
    active,
    setActive(index) {
      steps.current++
      setActive(index)
    },
    hover: setActive,
    searchText: text,
    search,
    announcement: announce(),
    needsDone: tree ? tree.anyNode || tree.multiple : graph.some((node) => node.multiple || !node.required),
    canFinish,
    choose(index, option, how = 'pick') {
      const column = columns[index]
      if (!column || option.disabled || options.disabled) return
      const { name, level } = column
      const leads = column.hasChildren(option)
      if (checked && how === 'pick' && !leads) return togglePath(column.pathTo(option))
      if (nodeOf(name).multiple) {
        const values = valuesOf(level.value)
        const rest = values.filter((each) => !sameValue(each, option.value))
        if (how === 'expand') setActive(index + 1)
        else if (how !== 'peek') {
          store.dispatch(
            draft.actions.select(
              name,
              (rest.length < values.length ? rest : [...values, option.value]) as never,
            ),
          )
          setActive(index)
        }
        return
      }
      if (!leads && how === 'expand') return
      // Resting on a leaf closes what was open beside it.
      if (!leads && how === 'peek')
        return void (columns[index + 1] && store.dispatch(draft.actions.clear(name)))
      store.dispatch(draft.actions.select(name, option.value))
      setActive(how === 'peek' ? index : index + 1)
      steps.current++
      if (how === 'finish' && tree?.anyNode && !checked) {
        setDraft({ values: valuesAlong(column.pathTo(option)) })
        finishWhen(() => true)
      } else if (!checked && (how === 'pick' || how === 'finish'))
        finishWhen((shown) => shown.at(-1) === name)
    },
    toggle: (index, option) => (option.disabled ? undefined : togglePath(columns[index]!.pathTo(option))),
    choosePath(path) {
      const values = tree
        ? valuesAlong(path)
        : Object.fromEntries(path.map((each, depth) => [graph[depth]?.name, each]))
      setDraft({ values, checked })
      setSearch('')
      if (!checked) return finishWhen(() => true)
      // Unchecking under a checked node needs the lists in between.
      void draft.actions
        .settled()(store.dispatch)
        .then(() => togglePath(path))
    },
    setSearch,
    finish,
    dismiss(reason) {
      if (checked && reason !== 'escape' && !inline) return finish()
      if (!inline) return menu.hide(reason)
      setSearch('')
      abort(reason)
      begin()
    },
    clear() {
      commit({ values: {} }, 'clear')
      setDraft({ values: {} })
    },
    retry: (index) => void store.dispatch(draft.actions.retry(names[index]!)),
    loadMore(index) {
      const more = levels[index]?.more
      if (more && !more.loading && !more.error) store.dispatch(draft.actions.loadMore(names[index]!))
    },
  }
}
