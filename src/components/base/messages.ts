import { createElement, useMemo, type ReactElement, type ReactNode } from 'react'
import type { LevelState } from '../../features/cascade/levelState'
import { failureText, type LoadError } from '../../features/options/loadError'
import { english, type Messages, type Plural } from './locale'
import { Surround, useSurroundings } from './surroundings'

export type { Messages, Plural }

const DEFAULTS: Required<Messages> = /* @__PURE__ */ Object.assign(
  { translate: (text: string) => text },
  english,
)

export function joinMessages(inherited = DEFAULTS, overrides?: Partial<Messages>): Required<Messages> {
  if (!overrides) return inherited
  const given = Object.entries(overrides).filter(([, message]) => message !== undefined)
  return given.length ? { ...inherited, ...Object.fromEntries(given) } : inherited
}

export function useMessages(overrides?: Partial<Messages>): Required<Messages> {
  const inherited = useSurroundings().messages
  return useMemo(() => joinMessages(inherited, overrides), [inherited, overrides])
}

/** Replaces strings for every component below it. It is optional: each component also takes `messages`. */
export function MessagesProvider({
  messages,
  children,
}: {
  messages: Partial<Messages>
  children?: ReactNode
}): ReactElement {
  return createElement(Surround, { messages: useMessages(messages) }, children)
}

/** An option's count as it is shown, and as it is spoken. There is none without `messages`. */
export const countTexts = (
  { count }: { count?: number },
  messages: Messages | undefined,
): { shown: string; spoken: string } | undefined =>
  messages && count !== undefined
    ? {
        shown: formatCount(messages, { other: '#' }, count),
        spoken: formatCount(messages, messages.results, count),
      }
    : undefined

export function formatCount({ locale }: Messages, forms: Plural, count: number): string {
  // Starting Intl costs a browser some 30 ms, which the first typed key would pay.
  // Hermes has no PluralRules, so each locale's `other` fits every number above one.
  const isEnglish = locale === 'en'
  const category =
    isEnglish || !globalThis.Intl?.PluralRules
      ? count === 1
        ? 'one'
        : 'other'
      : new Intl.PluralRules(locale).select(count)
  const number = isEnglish ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString(locale)
  return (forms[category] ?? forms.other).replace('#', number)
}

/** What a list has to say in place of its rows, or after them. */
export interface Notice {
  /** What to show. */
  text: string
  /** An `error` can be retried. */
  kind: 'loading' | 'error' | 'info'
}

export const infoNotice = (text: string): Notice => ({ kind: 'info', text })

/** What a list says once `max` is reached. */
export const fullNotice = (messages: Messages, max: number): Notice =>
  infoNotice(formatCount(messages, messages.max, max))

interface ListStatus {
  status: LevelState['status']
  error?: LoadError | null
  more?: LevelState['more']
}

/** How a list with this notice stands. */
export function statusOf(notice: Notice | undefined): 'ready' | 'loading' | 'failed' {
  if (notice?.kind === 'error') return 'failed'
  return notice?.kind === 'loading' ? 'loading' : 'ready'
}

export function listNotice(
  { status, error, more }: ListStatus,
  label: string,
  messages: Messages,
): Notice | undefined {
  const failure = error ?? more?.error
  if (failure) return { kind: 'error', text: failureText(failure, label, messages.error) }
  if (status === 'loading' || status === 'idle' || more?.loading)
    return { kind: 'loading', text: messages.loading }
  if (status === 'empty') return infoNotice(messages.empty)
}
