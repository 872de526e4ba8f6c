import * as ReactDOM from 'react-dom'
import { isControlled } from '../../../features/lifecycle/instanceObserver'
import { listen } from '../../base/web/events'
import { useController, type Controller, type Host } from '../../popup/controller'

/** What the resetting of its form needs of a field's snapshot. */
export interface Resettable {
  id?: string
  props: { cascade?: { id: string }; form?: string; value?: unknown; isActionPending: boolean }
}

interface ResetHandlers {
  getElement(): Element | null | undefined
  onReset(): void
  /** Called first, whoever else shares its instance. */
  onEach?(): unknown
}

/** Call it inside the `<form>`. React 18 has neither this hook nor form actions. */
export const useIsActionPending = (): boolean => ReactDOM.useFormStatus?.().pending

// React resets a form in the commit that ends its action, just after insertion effects. The event itself does not tell.
let isActionEnding = false

const handled = new WeakMap<Event, Set<string>>()

/** Calls back when the element's form is reset. React's own reset after an action leaves a controlled value alone. */
export function followFormReset(
  host: Host<Resettable>,
  { getElement, onReset, onEach }: ResetHandlers,
): void {
  let wasPending = false
  host.listen({
    committed({ props: { isActionPending } }) {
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
    const { id, props } = host.latest
    // Of all the fields that share an instance, the first does the resetting.
    const key = props.cascade?.id ?? id!
    if (event.target !== findForm()) return
    if (isActionEnding && (props.value !== undefined || isControlled(host.connected.connection, key))) return
    const keys = handled.get(event) ?? new Set()
    const isFirst = !keys.has(key)
    handled.set(event, keys.add(key))
    const root = (event.target as Node).getRootNode()
    // The app's own handler, which may cancel the reset, runs between the form and the root.
    function finish(): void {
      stopListening()
      clearTimeout(ifStopped)
      if (event.defaultPrevented) return
      onEach?.()
      if (isFirst) onReset()
    }
    const ifStopped = setTimeout(finish)
    const stopListening = listen(root, 'reset', finish)
  }

  host.follow(
    ({ props }) => [props.form],
    (formId) => {
      // A form that is named by its id may come later, or be replaced.
      const target = formId ? getElement()?.getRootNode() : findForm()
      return target ? listen(target, 'reset', hear, true) : undefined
    },
  )
}

type Resetter = ResetHandlers & Resettable

function createResetter(host: Host<Resetter>): Controller<Resetter, null, Resetter> {
  followFormReset(host, { getElement: () => host.latest.getElement(), onReset: () => host.latest.onReset() })
  return { selectorOf: () => () => null, snapshotOf: ({ props }) => props }
}

/** For a component that has no controller of its own. */
export function useFormReset(getElement: ResetHandlers['getElement'], onReset: () => void, id: string): void {
  useController(createResetter, { getElement, onReset, id, props: { isActionPending: useIsActionPending() } })
}
