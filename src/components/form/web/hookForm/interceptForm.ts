import { isPlainObject } from '@reduxjs/toolkit'
import { get, set, type Control, type FieldError, type FieldErrors, type Resolver } from 'react-hook-form'
import { fail } from '../../../../features/report'

// react-hook-form has no public way for a field to object to a resolver's verdict, or to tell its submits apart.
// So this file reaches into its `control`. `npm run test:forms` tries that on the oldest version allowed.

/** The `type` of the errors that a cascade raises. */
export const ERROR_TYPE = 'cascade'

/** A message for each field of the form that must not be submitted, by its name. */
export type Problems = ReadonlyMap<string, string>

export type Check = () => Promise<Problems>

const checksByForm = new WeakMap<Control, Set<Check>>()
const guarded = new WeakSet<Resolver>()

/** The form changes its values in place, and a resolver may return the very ones that it was given. */
function snapshot<T>(value: T): T {
  if (Array.isArray(value)) return value.map(snapshot) as T
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, snapshot(part)])) as T
}

function withChecks(resolver: Resolver, checks: ReadonlySet<Check>): Resolver {
  const guard: Resolver = async (values, context, options) => {
    const [result, ...problems] = await Promise.all([
      resolver(snapshot(values), context, options),
      ...[...checks].map((check) => check()),
    ])
    const found = problems.flatMap((byName) => [...byName])
    if (!found.length) return result
    const errors: FieldErrors = { ...result.errors }
    // Where both object, the app's wording wins.
    for (const [name, message] of found) {
      const theirs = get(errors, name) as FieldError | undefined
      if (!theirs?.type) set(errors, name, { ...theirs, type: ERROR_TYPE, message })
    }
    // With native validation, it is the resolver that points out an error.
    if (options.shouldUseNativeValidation && !Object.keys(result.errors).length) {
      const [name, message] = found[0]!
      const input = get(options.fields, `${name}.ref`) as Partial<HTMLInputElement> | undefined
      input?.setCustomValidity?.(message)
      input?.reportValidity?.()
    }
    return { values: {}, errors }
  }
  guarded.add(guard)
  return guard
}

/** `useForm` puts the app's resolver back at each of its renders, which need not render the fields. */
function keepGuarded(control: Control, checks: ReadonlySet<Check>): void {
  const setOptions =
    Object.getOwnPropertyDescriptor(control, '_options')?.set ??
    fail(
      '`CascadeFields` cannot check values in this version of react-hook-form.',
      'Use version 7.55 or a later 7.',
    )
  function guard(): void {
    const { resolver } = control._options
    if (resolver && !guarded.has(resolver)) control._options.resolver = withChecks(resolver, checks)
  }
  Object.defineProperty(control, '_options', {
    set(options) {
      setOptions.call(control, options)
      guard()
    },
  })
  guard()
}

/**
 * Adds a check to the form's resolver, if it has or gets one, and returns the way to remove it.
 * A resolver turns off every field's own rules.
 */
export function guardResolver(control: Control, check: Check): () => void {
  const checks = checksByForm.get(control) ?? new Set()
  if (!checksByForm.has(control)) keepGuarded(control, checks)
  checksByForm.set(control, checks.add(check))
  return () => void checks.delete(check)
}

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
        // Some submit has ended. A verdict that is still to come may be another's, so the form must first get it.
        for (const verdict of verdicts)
          if (known.has(verdict)) verdicts.delete(verdict)
          else void verdict.then(() => dropSoon(verdict))
      }
    },
  })

  async function join(asked: Promise<Problems>[]): Promise<Problems> {
    const found = (await Promise.all(asked)).flatMap((problems) => [...problems])
    // Submits that pass go on to their handlers, however slow. What the form asks meanwhile is about later values.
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
