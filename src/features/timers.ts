/** True where there is no page: a server, a script. React Native has a `window`. */
export const isServer = (): boolean => typeof window === 'undefined'

/** As `setTimeout`, which would fire at once for a delay past 32 bits. Returns its cancellation. */
export function deadline(task: () => void, milliseconds: number): () => void {
  const timer = setTimeout(task, Math.min(milliseconds, 2 ** 31 - 1))
  return () => clearTimeout(timer)
}

/** A timer for housekeeping, which must not hold a Node process open. Returns its cancellation. */
export function later(task: () => void, milliseconds: number): () => void {
  const timer = setTimeout(task, milliseconds)
  ;(timer as { unref?: () => void }).unref?.()
  return () => clearTimeout(timer)
}
