import { later } from '../timers'

/** The columns of a table fail together, and must ask together to share one request. */
const TOGETHER = 50

export type Failures = ReturnType<typeof createFailures>

/**
 * Asks again for one store's failed lists: after a wait, and when the browser comes back online.
 * It has no listener and no timer while nothing has failed.
 */
export function createFailures(
  askAgain: (key: string, isOnline: boolean) => void,
  isWanted: (key: string) => boolean,
) {
  const failed = new Map<string, { due: number; cancel?: () => void }>()

  function onOnline(): void {
    for (const key of [...failed.keys()]) askAgain(key, true)
  }

  function onDue(now: number): void {
    for (const [key, { due }] of [...failed]) if (due <= now + TOGETHER) askAgain(key, false)
  }

  function remove(key: string): void {
    failed.get(key)?.cancel?.()
    if (failed.delete(key) && !failed.size) globalThis.removeEventListener?.('online', onOnline)
  }

  return {
    /** Without a `wait`, in milliseconds, it waits only for the network. A list that nobody shows is left alone. */
    add(key: string, wait: number | undefined): void {
      if (!isWanted(key)) return
      remove(key)
      if (!failed.size) globalThis.addEventListener?.('online', onOnline)
      const due = Date.now() + (wait ?? Infinity)
      failed.set(key, { due, cancel: wait === undefined ? undefined : later(() => onDue(due), wait) })
    },
    delete: remove,
    has: (key: string) => failed.has(key),
  }
}
