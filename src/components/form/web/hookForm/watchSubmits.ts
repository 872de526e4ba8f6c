import type { Control } from 'react-hook-form'
import type { Problems } from './guardResolver'

/** The submits that a form may still be validating. Each hands on the values as they were when it began. */
export interface Submits {
  /** What stands in their way, or nothing if there are none. */
  problems(): Promise<Problems> | undefined
  stop(): void
}

/** Calls `judge` as each submit begins. Submits can overlap, and the form does not say which of them asks or ends. */
export function watchSubmits(control: Control, judge: () => Promise<Problems>): Submits {
  const verdicts = new Set<Promise<Problems>>()
  const known = new WeakSet<object>()
  // The form asks once for each level, all within one task.
  const dropSoon = (verdict: Promise<Problems>): unknown => setTimeout(() => verdicts.delete(verdict))

  // The public `subscribe` merges each event into the whole state, which hides the start of a second submit.
  const { unsubscribe } = control._subjects.state.subscribe({
    next({ isSubmitting, submitCount }) {
      if (isSubmitting && submitCount === undefined) {
        const verdict: Promise<Problems> = judge().finally(() => known.add(verdict))
        verdicts.add(verdict)
      } else if (isSubmitting === false) {
        for (const verdict of verdicts)
          if (known.has(verdict)) verdicts.delete(verdict)
          else void verdict.then(() => dropSoon(verdict))
      }
    },
  })

  async function join(asked: Promise<Problems>[]): Promise<Problems> {
    const found = (await Promise.all(asked)).flatMap((problems) => [...problems])
    // They go on to their handlers, however slow, and what is asked meanwhile is about later values.
    if (!found.length) asked.forEach(dropSoon)
    return new Map(found)
  }

  return {
    // A submit calls a resolver as it begins. A field's rule may be called for any of them, so all must pass.
    problems: () =>
      verdicts.size ? join([...verdicts].slice(control._options.resolver ? -1 : 0)) : undefined,
    stop: unsubscribe,
  }
}
