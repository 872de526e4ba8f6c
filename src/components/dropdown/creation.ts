import type { DropdownEvent } from '../../features/dropdown/dropdownState'
import type { Value } from '../../features/options/option'
import type { Host } from '../popup/controller'
import type { FieldSnapshot } from './field'

export type Answer = Extract<DropdownEvent, { type: 'created' | 'outdated' }>

/** Calls `onCreate`, and answers at once if that does. Its option joins the list that it was made for. */
export function createOption(host: Host<FieldSnapshot>, text: string, answer: (event: Answer) => void): void {
  const { props, stored, listKey, actions } = host.latest
  function succeed(value: Value | void): void {
    if (host.latest.listKey !== listKey || host.latest.stored.cascade !== stored.cascade)
      return answer({ type: 'outdated' })
    if (value != null) actions.enlist({ value, label: text })
    answer({ type: 'created', value: value ?? undefined })
  }
  const fail = (error: unknown): void =>
    answer({ type: 'created', error: error instanceof Error ? error.message : String(error) })
  try {
    const result = props.onCreate?.(text)
    if (result && typeof result === 'object') result.then(succeed, fail)
    else succeed(result)
  } catch (error) {
    fail(error)
  }
}
