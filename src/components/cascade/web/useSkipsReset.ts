import { useInsertionEffect } from 'react'
import * as ReactDOM from 'react-dom'
import { isControlled as isInstanceControlled } from '../../../features/lifecycle/instanceObserver'
import { useConnection } from '../useConnection'

/** React 18 has neither this hook nor form actions. */
const useIsActionPending = (): boolean => ReactDOM.useFormStatus?.().pending

// React resets a form in the commit that ends its action, just after insertion effects. The event itself does not tell.
let isActionEnding = false

function noteActionEnding(): void {
  isActionEnding = true
  queueMicrotask(() => (isActionEnding = false))
}

/**
 * Gives a test for a form's `reset` event: it is React's own after an action, which leaves a controlled value alone.
 * `key` is an instance's id, or else `isControlled` speaks for the field. Call it inside the `<form>`.
 */
export function useSkipsReset(key: unknown, isControlled = false): () => boolean {
  const { connection } = useConnection()
  const isPending = useIsActionPending()
  useInsertionEffect(() => (isPending ? noteActionEnding : undefined), [isPending])
  return () => isActionEnding && (isControlled || isInstanceControlled(connection, String(key)))
}
