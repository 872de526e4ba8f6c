import { useMemo, useReducer, useState } from 'react'
import {
  definitionOf,
  type AnyCascade,
  type Cascade,
  type ChoiceInput,
  type LevelsHint,
  type SingleChoice,
} from '../../features/cascade/cascade'
import { selectInstance } from '../../features/cascade/cascadeState'
import type { LevelChoice, LevelType, LevelTypes } from '../../features/cascade/levelChain'
import type { LevelState, ValueIn } from '../../features/cascade/levelState'
import { createInstanceUser } from '../../features/lifecycle/instanceObserver'
import { valuesOf } from '../../features/options/option'
import { useCommits } from '../base/commitHooks'
import { useMessages, type Messages, type Notice } from '../base/messages'
import { shallowEqual, useConnection, useSelector } from '../base/storeHooks'
import { draftOr, useSurroundings } from '../base/surroundings'
import { fieldNotice, fieldProblem, levelLabels, selectField, type FieldState } from './fieldState'

/** What `useLevel` takes beside the cascade and the level. */
export interface LevelOptions {
  /** Replaces the level's label, here and wherever another field mentions it. */
  label?: string
  /** Replaces strings for this field. */
  messages?: Partial<Messages>
}

/** What a field shows beside its options, in the user's language. */
export interface LevelTexts {
  /** What to show while nothing is chosen. */
  readonly placeholder: string
  /** The line under the field: why it is blocked, what failed, or what is wrong with its value. */
  readonly message: Notice | undefined
  /** Its value is not in its list, or is disabled there. */
  readonly invalid: boolean
  /** Submitting takes a value here. */
  readonly required: boolean
  /** Why it cannot be submitted, if it cannot. Show it once a submit has been refused. */
  readonly problem: string | undefined
  /** The other strings, such as `retry` and `noMatches`. */
  readonly messages: Messages
}

/** What `useLevel` returns: the level's state, what its field shows, and its actions bound to the store. */
export type LevelHandle<Level extends LevelType> = LevelState<LevelChoice<Level>, Level['data']> &
  SingleChoice<Level> &
  LevelTexts & {
    /** With `multiple`, one value alone replaces all the others. */
    select(value: ChoiceInput<Level> | ValueIn<LevelChoice<Level>> | null): void
    clear(): void
    /** Asks for the list of a `lazy` level. Call it when the field gets focus or opens. */
    load(): void
    retry(): void
    refresh(): void
    /** Searches a `serverSearch` level. The result is in `search`. */
    setSearch(text: string): void
    loadMore(): void
  }

/** Attaches a cascade to the store, and gives one level's state, texts and actions. It renders only when they change. */
export function useLevel<
  Levels extends LevelTypes,
  Values,
  Input,
  Name extends keyof Levels & string,
  Hinted extends LevelTypes = Levels,
>(
  cascade: Cascade<Levels, Values, Input> & LevelsHint<Hinted>,
  level: Name,
  options?: LevelOptions,
): LevelHandle<Hinted[Name]>
export function useLevel(given: AnyCascade, name: string, options: LevelOptions = {}): object {
  const surroundings = useSurroundings()
  const cascade = draftOr(given, surroundings)
  const connected = useConnection()
  const { store } = connected
  const node = definitionOf(cascade).nodeOf(name)
  const stored = useSelector((root) => selectField(root, cascade, node), shallowEqual)
  const messages = useMessages(options.messages)
  const [, render] = useReducer((count: number) => count + 1, 0)
  const [user] = useState(() => createInstanceUser(render))
  useCommits(user, user.prepare({ connected, cascade, label: { level: node.name, text: options.label } }))
  const shared = user.sharedLabels()

  const { actions } = cascade
  const callbacks = useMemo(
    () => ({
      select: (value: ChoiceInput<LevelType> | null) => void store.dispatch(actions.select(name, value)),
      clear: () => void store.dispatch(actions.clear(name)),
      load() {
        // `autoFocus` gives a field focus before the effect that starts the instance.
        if (!selectInstance(store.getState(), cascade.id)) void actions.init()(store.dispatch)
        if (cascade.selectors.selectLevel(store.getState(), name).status === 'idle')
          store.dispatch(actions.load(name))
      },
      retry: () => void store.dispatch(actions.retry(name)),
      refresh: () => void store.dispatch(actions.refresh(name)),
      setSearch: (text: string) => void store.dispatch(actions.search(name, text)),
      loadMore: () => void store.dispatch(actions.loadMore(name)),
    }),
    [store, cascade, actions, name],
  )

  return useMemo(() => {
    const labels = levelLabels(cascade, messages, surroundings, shared)
    const label = options.label ?? labels.defaultOf(name)
    const { level, missed } = stored
    const field: FieldState = {
      messages,
      label,
      level,
      stored,
      missed,
      inCascade: true,
      required: level.needed,
      status: level.status,
      waitingFor: level.waitingFor.map(labels.shownOf),
      values: valuesOf(level.value),
      selected: [level.selected ?? []].flat(),
    }
    const notice = fieldNotice(field)
    const texts: LevelTexts = {
      placeholder: labels.placeholderOf(name) ?? messages.placeholder,
      message: notice && { kind: notice.kind, text: notice.text },
      invalid: Boolean(notice?.invalid),
      required: field.required,
      problem: fieldProblem(field),
      messages,
    }
    return { ...level, label, ...texts, ...callbacks }
  }, [stored, cascade, name, options.label, messages, surroundings, shared, callbacks])
}
