import * as ReactDOM from 'react-dom'
import { isControlled } from '../../../features/lifecycle/instanceObserver'
import { listen } from '../../base/web/events'
import { useController, type Controller, type Host } from '../../popup/controller'

/** What a field's snapshot says about the resetting of its form. */
export interface ResetRules {
  /** Its instance's id, or else its own. Of all the fields that share one, the first does the resetting. */
  key: string
  /** Its `form` attribute. */
  formId?: string
  /** Its own `value` is controlled. */
  hasOwner?: boolean
  isActionPending: boolean
}

interface ResetHandlers {
  getElement(): Element | null | undefined
  onReset(): void
  /** Called first, whoever else shares the key. */
  onEach?(): unknown
}

/** Call it inside the `<form>`. React 18 has neither this hook nor form actions. */
export const useIsActionPending = (): boolean => ReactDOM.useFormStatus?.().pending

// React resets a form in the commit that ends its action, just after insertion effects. The event itself does not tell.
let isActionEnding = false

const handled = new WeakMap<Event, Set<string>>()

/** Calls back when the element's form is reset. React's own reset after an action leaves a controlled value alone. */
export function followFormReset(
  host: Host<{ resetRules: ResetRules }>,
  { getElement, onReset, onEach }: ResetHandlers,
): void {
  let wasPending = false
  host.listen({
    committed({ resetRules: { isActionPending } }) {
      if (wasPending && !isActionPending) {
        isActionEnding = true
        queueMicrotask(() => (isActionEnding = false))
      }
      wasPending = isActionPending
    },
  })

  function findForm(): HTMLFormElement | null | undefined {
    const element = getElement()
    return (element as HTMLInputElement | undefined)?.form ?? element?.closest('form')
  }

  function hear(event: Event): void {
    const { key, hasOwner } = host.latest.resetRules
    if (event.target !== findForm()) return
    if (isActionEnding && (hasOwner || isControlled(host.connected.connection, key))) return
    const keys = handled.get(event) ?? new Set()
    const isFirst = !keys.has(key)
    handled.set(event, keys.add(key))
    const root = (event.target as Node).getRootNode()
    // The app's own handler, which may cancel the reset, runs between the form and the root.
    function finish(): void {
      root.removeEventListener('reset', finish)
      clearTimeout(ifStopped)
      if (event.defaultPrevented) return
      onEach?.()
      if (isFirst) onReset()
    }
    const ifStopped = setTimeout(finish)
    root.addEventListener('reset', finish)
  }

  host.follow(
    ({ resetRules }) => [resetRules.formId],
    (formId) => {
      // A form that is named by its id may come later, or be replaced.
      const target = formId ? getElement()?.getRootNode() : findForm()
      return target ? listen(target, 'reset', hear, true) : undefined
    },
  )
}

type ResetProps = ResetHandlers & { resetRules: ResetRules }

function createResetController(host: Host<ResetProps>): Controller<ResetProps, null, ResetProps> {
  followFormReset(host, { getElement: () => host.latest.getElement(), onReset: () => host.latest.onReset() })
  return { selectorOf: () => () => null, snapshotOf: ({ props }) => props }
}

/** For a component that has no controller of its own. */
export function useFormReset(
  getElement: ResetHandlers['getElement'],
  onReset: () => void,
  key: string,
): void {
  const resetRules = { key, isActionPending: useIsActionPending() }
  useController(createResetController, { getElement, onReset, resetRules })
}
