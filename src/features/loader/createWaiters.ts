export interface Waiters {
  /** Resolves when the instance has settled. */
  wait(id: string): Promise<void>
  /** Says that some instance may have. */
  check(): void
}

/** Checks in a microtask: by then a dispatch has had all its effects, and a thousand `init`s need one check. */
export function createWaiters(hasSettled: (id: string) => boolean): Waiters {
  const waiting = new Map<() => void, string>()
  let scheduled: Promise<void> | undefined

  function check(): void {
    if (!waiting.size) return
    scheduled ??= Promise.resolve().then(() => {
      scheduled = undefined
      for (const [resolve, id] of waiting) if (hasSettled(id) && waiting.delete(resolve)) resolve()
    })
  }
  return {
    check,
    wait: (id) =>
      new Promise((resolve) => {
        waiting.set(resolve, id)
        check()
      }),
  }
}
