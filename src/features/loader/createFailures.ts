import { later } from '../timers'

/** Asks again for one store's failed lists: after a wait, and when the browser comes back online. */
export interface Failures {
  /** Without a `wait`, in milliseconds, it waits only for the network. */
  add(key: string, wait: number | undefined): void
  delete(key: string): void
}

/** The columns of a table fail together, and must ask together to share one request. */
const TOGETHER = 50

/** It has no listener and no timer while nothing has failed. */
export function createFailures(askAgain: (key: string, isOnline: boolean) => void): Failures {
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
    add(key, wait) {
      remove(key)
      if (!failed.size) globalThis.addEventListener?.('online', onOnline)
      const due = Date.now() + (wait ?? Infinity)
      failed.set(key, { due, cancel: wait === undefined ? undefined : later(() => onDue(due), wait) })
    },
    delete: remove,
  }
}
