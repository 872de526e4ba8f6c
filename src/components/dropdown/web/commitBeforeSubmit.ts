import { flushSync } from 'react-dom'
import { listen } from '../../base/web/events'
import type { Host } from '../../popup/controller'
import type { DropdownSnapshot } from '../dropdown'

/**
 * A form can be submitted while focus stays in the box, by a script or a shortcut. The text is committed first.
 * Text that does not become a value stops the submit, also where the browser validates nothing.
 */
export function commitBeforeSubmit(
  host: Host<DropdownSnapshot>,
  getInput: () => HTMLInputElement | null | undefined,
): void {
  function onSubmit(event: SubmitEvent): void {
    if (event.target !== event.currentTarget) return
    flushSync(() => host.latest.send({ type: 'left', reason: 'blur' }))
    const isUnchecked = (event.submitter as HTMLButtonElement | null)?.formNoValidate
    const form = event.target as HTMLFormElement
    if (isUnchecked) return
    const isRefused = form.noValidate ? host.latest.state.pending : !form.checkValidity()
    if (!isRefused) return
    event.preventDefault()
    event.stopImmediatePropagation()
    if (form.noValidate) getInput()?.focus()
  }
  host.follow(
    ({ textRules, search }) => [textRules && search !== undefined ? getInput()?.form : undefined],
    (form) => (form ? listen(form, 'submit', onSubmit, true) : undefined),
  )
}
