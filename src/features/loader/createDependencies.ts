import { listRequested } from '../cascade/cascadeActions'
import {
  ancestorsOf,
  isPending,
  listAt,
  listKey,
  selectCascadeState,
  slotsUsing,
  usersOf,
  type CascadeState,
  type ListRequest,
} from '../cascade/cascadeState'
import type { StoreApi } from '../cascade/connection'
import type { Definition } from '../cascade/definition'
import { optionFor } from '../cascade/slot'
import { isArray, own, sameJson } from '../json'
import { failLoad, failWith, type LoadError } from '../options/loadError'
import { sameChoice, valuesOf, type Choice, type Option, type Value } from '../options/option'
import { createPage, type Page } from '../options/page'
import { chosenIn, type AncestorRow, type AncestorRows, type Source } from '../sources/source'
import type { Sources } from './createSources'

/** How far the list of an ancestor has come. `key` is that of the list that failed. */
type AncestorState =
  | { status: 'loading' | 'refreshing' }
  | { status: 'failed'; error: LoadError; key: string }
  | { status: 'ready'; row: AncestorRow }

/** The request of an ancestor's own list. */
export const requestAbove = (
  { name, context, ancestors }: ListRequest,
  level: string,
  { nodeOf }: Definition,
): ListRequest => ({
  name,
  context,
  level,
  ancestors: ancestorsOf(nodeOf(level), (each) => own(ancestors, each) ?? null),
})

export function ancestorRow(
  choice: Choice | undefined,
  page: Page,
  find: (value: Value) => Option | undefined,
): AncestorRow {
  const values = valuesOf(choice)
  return {
    isEmpty: !values.length,
    chosen: values.flatMap((value) => find(value) ?? []),
    missing: values.filter((value) => !find(value)),
    page,
  }
}

/** Finds the chosen row of one of a list's ancestors. */
function ancestorState(
  state: CascadeState,
  request: ListRequest,
  level: string,
  sources: Sources,
): AncestorState {
  const { lists } = state
  const value = own(request.ancestors, level) ?? null
  const key = listKey(requestAbove(request, level, sources.definition))
  const list = lists[key]
  // Without a value, only a source that makes its page from all the ancestor's rows waits for them.
  const makesPage = ({ page, loadPage }: Source): boolean => Boolean(page ?? loadPage)
  if (!valuesOf(value).length && !(list && makesPage(sources.find(request))))
    return { status: 'ready', row: ancestorRow(null, createPage([]), () => undefined) }
  if (!list?.page) return list?.error ? { status: 'failed', error: list.error, key } : { status: 'loading' }
  if (list.task === 'refresh' && isPending(list)) return { status: 'refreshing' }

  // In a list that is not whole, the level may know its option from a search or a look-up.
  const slots = list.page.whole ? [] : slotsUsing(state, listKey(request), level)
  const holder = slots.find((each) => each.list === key && sameChoice(each.value, value))
  const slot = holder ?? { value, list: key }
  const row = ancestorRow(value, list.page, (each) => optionFor(slot, lists, each))
  const lookup = row.missing.length ? listAt(lists, slot.lookup) : undefined
  if (lookup?.error) return { status: 'failed', error: lookup.error, key: slot.lookup! }
  return isPending(lookup) ? { status: 'loading' } : { status: 'ready', row }
}

function essenceOf(state: AncestorState): unknown[] {
  if (state.status !== 'ready') return [state.status]
  const { isEmpty, chosen, missing, page } = state.row
  if (isEmpty) return [...page.options, page.whole]
  return [...chosen, missing.length > 0 && page.whole]
}

/** Whether a list that was made from one would come out the same from the other. */
function sameAncestor(a: AncestorState, b: AncestorState): boolean {
  const [left, right] = [essenceOf(a), essenceOf(b)]
  return left.length === right.length && left.every((part, index) => sameJson(part, right[index]))
}

const madeFrom = new WeakMap<Page, [level: string, state: AncestorState][]>()

export type Dependencies = ReturnType<typeof createDependencies>

/** The ancestors whose rows one list is made from: by `nested`, by a variable such as `{country.iso}`, or by `optionOf`. */
export function createDependencies(request: ListRequest, sources: Sources, { dispatch, getState }: StoreApi) {
  const { ancestors } = request
  const stateOf = (level: string): AncestorState =>
    ancestorState(selectCascadeState(getState()), request, level, sources)
  /** The rows that the list has read, as they were then. */
  const used = new Map<string, AncestorState>()
  let wasRefreshing = false
  const waiting: (() => void)[] = []

  /** A lazy ancestor has no rows until its list is asked for. */
  function wake(level: string): void {
    const { instances } = selectCascadeState(getState())
    for (const id of usersOf(instances, listKey(request)))
      if (own(instances[id]!.levels, level)?.idle) dispatch(listRequested({ id, level }))
  }

  function rowOf(level: string): AncestorRow | undefined {
    wake(level)
    const state = stateOf(level)
    if (state.status !== 'ready' && state.status !== 'failed') return undefined
    used.set(level, state)
    return state.status === 'ready' ? state.row : failWith(state.error)
  }

  return {
    /** Their rows, or nothing while one is on its way. It throws the error of a list that has failed. */
    rowsOf(levels: readonly string[]): AncestorRows | undefined {
      const rows = levels.map((level) => [level, rowOf(level)] as const)
      return rows.every(([, row]) => row) ? (Object.fromEntries(rows) as AncestorRows) : undefined
    },
    async optionOf(level: string, signal: AbortSignal): Promise<Option | null | readonly Option[]> {
      if (!Object.hasOwn(ancestors, level))
        failLoad(
          'loader',
          `\`optionOf("${level}")\` names no ancestor of this level. Correct it, or add it to \`parents\`.`,
        )
      let row
      while (!(row = rowOf(level)))
        await new Promise<void>((resolve, reject) => {
          waiting.push(resolve)
          signal.addEventListener('abort', reject)
        })
      return isArray(own(ancestors, level)) ? chosenIn(row) : (chosenIn(row)[0] ?? null)
    },
    /**
     * Answers the `optionOf` calls that were waiting, and says what has become of the rows that were read.
     * `refreshed`: they were fetched again, and are the same. `gone`: their list has been dropped.
     */
    review(): 'same' | 'refreshed' | 'changed' | 'gone' {
      for (const resume of waiting.splice(0)) resume()
      let isRefreshing = false
      for (const [level, earlier] of used) {
        const state = stateOf(level)
        if (state.status === 'loading') return 'gone'
        if (state.status !== 'refreshing' && !sameAncestor(earlier, state)) return 'changed'
        if (state.status === 'refreshing') isRefreshing = true
        // The same rows may be in new objects, which the next comparison then finds by identity.
        else used.set(level, state)
      }
      const hasEnded = wasRefreshing && !isRefreshing
      wasRefreshing = isRefreshing
      return hasEnded ? 'refreshed' : 'same'
    },
    /** Notes that a page was made from the rows read so far. */
    stamp(page: Page): void {
      if (used.size) madeFrom.set(page, [...used])
    },
    /** Takes on the rows that a cached page was made from. Returns false if they have changed since. */
    adopt(page: Page): boolean {
      const read = madeFrom.get(page) ?? []
      if (!read.every(([level, state]) => sameAncestor(state, stateOf(level)))) return false
      for (const [level, state] of read) used.set(level, state)
      return true
    },
    /** The keys of the failed lists that it last read. */
    failedKeys: (): string[] =>
      [...used.keys()].map(stateOf).flatMap((state) => (state.status === 'failed' ? state.key : [])),
    forget(): void {
      used.clear()
      wasRefreshing = false
    },
  }
}
