import { isArray, isObject } from '../features/json'

const MOST_SHOWN = 1000

/** Copies only the way down to a long list, so DevTools still sees the rest as unchanged. */
function shorten<T>(value: T, depth: number): T {
  if (!isObject(value) || isArray(value) || !depth) return value
  if ('checkStop' in value && isArray(value.options)) {
    const { length } = value.options
    return length > MOST_SHOWN
      ? { ...value, options: value.options.slice(0, 20), omitted: length - 20 }
      : value
  }
  const entries = Object.entries(value).map(([key, field]) => [key, shorten(field, depth - 1)] as const)
  return entries.some(([key, field]) => !Object.is(field, value[key]))
    ? (Object.fromEntries(entries) as T)
    : value
}

/** Options for `configureStore({ devTools })` that show only the start of a list of over 1,000 options. */
export const devToolsSanitizers = {
  stateSanitizer: <State>(state: State): State =>
    isObject(state)
      ? { ...state, cascade: shorten(state.cascade, 4), cascadeApi: shorten(state.cascadeApi, 4) }
      : state,
  actionSanitizer: <Action extends { type: string }>(action: Action): Action =>
    /^cascade(Api)?\//.test(action.type) ? shorten(action, 3) : action,
}
