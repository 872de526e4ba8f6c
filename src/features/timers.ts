/** True where there is no page: a server, a script. React Native has a `window`. */
export const isServer = (): boolean => typeof window === 'undefined'

/** `setTimeout` fires at once for a delay past 32 bits. */
const LONGEST = 2 ** 31 - 1

/** As `setTimeout`. Returns its cancellation. */
export function deadline(task: () => void, milliseconds: number, holdsProcess = true): () => void {
  const timer = setTimeout(task, Math.min(milliseconds, LONGEST))
  if (!holdsProcess) (timer as { unref?: () => void }).unref?.()
  return () => clearTimeout(timer)
}

/** A timer for housekeeping, which must not hold a Node process open. Returns its cancellation. */
export const later = (task: () => void, milliseconds: number) => deadline(task, milliseconds, false)
