// What only a developer reads stays out of an app's production bundle. `scripts/developmentOnly.ts` sees to that as the
// package is built: it guards the `fix` of `fail`, and each call of `failInDevelopment` or of a function named `warn…`.

const READ_MORE = 'See redux-cascade/docs/reference.md, or run a development build.'

/** For a mistake in how the library is used. The `cause` names what is wrong, and is all that production says of it. */
export function usageError(cause: string, fix?: string): Error {
  const advice = process.env.NODE_ENV === 'production' ? READ_MORE : fix
  return new Error(`redux-cascade: ${cause}${advice ? ` ${advice}` : ''}`)
}

export function fail(cause: string, fix?: string): never {
  throw usageError(cause, fix)
}

/** For a mistake of code, which shows before the app ships, or for data that production must go on with. */
export function failInDevelopment(message: string): void {
  if (process.env.NODE_ENV !== 'production') fail(message)
}

/** Tells the developer, outside production, about something that the library worked around. */
export function warn(message: string): void {
  if (process.env.NODE_ENV !== 'production') console.warn(`redux-cascade: ${message}`)
}

export const quote = (names: Iterable<string>): string => `"${[...names].join('", "')}"`
