import type { LevelState } from '../../features/cascade/levelState'
import { failureText, type LoadError } from '../../features/options/loadError'
import type { Messages } from './messages'
import type { Notice } from './notice'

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
  if (status === 'empty') return { kind: 'info', text: messages.empty }
}
