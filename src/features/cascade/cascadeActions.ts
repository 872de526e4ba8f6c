import { createAction } from '@reduxjs/toolkit'
import type { Json } from '../json'
import type { LoadError } from '../options/loadError'
import type { Choice, Option, Value } from '../options/option'
import type { Page } from '../options/page'
import {
  ownerOf,
  type Condition,
  type ListOwner,
  type Lists,
  type Path,
  type Selection,
  type Shape,
} from './cascadeState'

/** Why an instance's values changed. `auto` is the library's own doing: `autoSelect`, `keepValue`, a found path. */
export type ValuesReason = 'select' | 'clear' | 'reset' | 'set' | 'restore' | 'auto'

type OnLevel = { id: string; level: string }
/** `of` is for whoever reads the log. */
type OnList = { of?: ListOwner; key: string }
type Reply = OnList & { cursor?: Value; fetchedAt?: number }

/** What a source has answered for one list. */
export type Answer = Reply & ({ page: Page } | { error: LoadError })

export const initialized = /* @__PURE__ */ createAction<
  Shape & { id: string; name: string; context: Json; initial: Selection | null; selection?: Selection }
>('cascade/initialized')
export const disposed = /* @__PURE__ */ createAction<{ id: string }>('cascade/disposed')
export const definitionReplaced = /* @__PURE__ */ createAction<Shape & { name: string }>(
  'cascade/definitionReplaced',
)
export const contextChanged = /* @__PURE__ */ createAction<{ name: string; context: Json }>(
  'cascade/contextChanged',
)

export const optionSelected = /* @__PURE__ */ createAction<
  OnLevel & { value: Choice } & Pick<Selection, 'labels' | 'names'>
>('cascade/optionSelected')
export const levelCleared = /* @__PURE__ */ createAction<OnLevel>('cascade/levelCleared')
export const valuesSet = /* @__PURE__ */ createAction<Selection & { id: string }>('cascade/valuesSet')
export const valuesReplaced = /* @__PURE__ */ createAction<Selection & { id: string; reason: ValuesReason }>(
  'cascade/valuesReplaced',
)
export const valuesReset = /* @__PURE__ */ createAction<{ id: string }>('cascade/valuesReset')
export const pathToggled = /* @__PURE__ */ createAction<{ id: string; path: Path }>('cascade/pathToggled')

/** Asks for the list of a lazy level. */
export const listRequested = /* @__PURE__ */ createAction<OnLevel>('cascade/listRequested')
/** What the levels' `when` functions have said, by level. */
export const conditionsAnswered = /* @__PURE__ */ createAction<{
  id: string
  answers: Readonly<Record<string, Condition>>
}>('cascade/conditionsAnswered')
/** `onCreate` has made an option, which is in this list until it is next fetched. */
export const optionCreated = /* @__PURE__ */ createAction<OnList & { option: Option }>(
  'cascade/optionCreated',
)

/** A schema has found a level's values, so the lists below it may be asked for. */
export const levelVerified = /* @__PURE__ */ createAction<OnLevel>('cascade/levelVerified')

/** A `level` of `null` stands for whole paths. */
export const searched = /* @__PURE__ */ createAction<{ id: string; level: string | null; text: string }>(
  'cascade/searched',
)
/** Without a `key`, it is for the list on show. */
export const moreRequested = /* @__PURE__ */ createAction<OnLevel & { key?: string }>('cascade/moreRequested')
export const retried = /* @__PURE__ */ createAction<{ id: string; level: string | null }>('cascade/retried')
export const refreshed = /* @__PURE__ */ createAction<{ id: string; level?: string }>('cascade/refreshed')

export const optionsLoaded = /* @__PURE__ */ createAction<Reply & { page: Page }>('cascade/optionsLoaded')
export const optionsFailed = /* @__PURE__ */ createAction<Reply & { error: LoadError }>(
  'cascade/optionsFailed',
)
/** Many replies at once, for which an instance is reconciled once. */
export const listsAnswered = /* @__PURE__ */ createAction<{ answers: readonly Answer[] }>(
  'cascade/listsAnswered',
)
/** The source is fetching this list again by itself: for its age, a tag, a poll, or a change in its parent's row. */
export const refetchStarted = /* @__PURE__ */ createAction<OnList>('cascade/refetchStarted')
/** The cache behind these lists was reset. */
export const listsDropped = /* @__PURE__ */ createAction<{
  keys: readonly string[]
  of?: readonly ListOwner[]
}>('cascade/listsDropped')

export const dropLists = (lists: Lists, keys: readonly string[]): ReturnType<typeof listsDropped> =>
  listsDropped({ of: keys.flatMap((key) => (lists[key] ? ownerOf(lists[key].request) : [])), keys })
