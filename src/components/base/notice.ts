import type { LevelState } from '../../features/cascade/levelState'
import { failureText, type LoadError } from '../../features/options/loadError'
import { formatCount, type Messages } from './messages'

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
