/** For a mistake in how the library is used. The message names the cause and the fix. */
export const usageError = (message: string): Error => new Error(`redux-cascade: ${message}`)

export function fail(message: string): never {
  throw usageError(message)
}

/** Tells the developer, outside production, about something that the library worked around. */
export function warn(message: string): void {
  if (process.env.NODE_ENV !== 'production') console.warn(`redux-cascade: ${message}`)
}
