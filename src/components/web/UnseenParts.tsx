import { useState, type ReactElement, type ReactNode } from 'react'
import { useClientLayoutEffect } from '../../hooks/useClientLayoutEffect'
import { messageProps } from '../../hooks/web/comboboxProps'
import type { DropdownHandle, DropdownInternals } from '../../hooks/web/useDropdown'
import { visuallyHide } from '../../hooks/web/visuallyHide'

export const FormInputs = ({ handle }: { handle: DropdownHandle }): ReactNode =>
  handle.getFormInputsProps().map((props, index) => <input key={index} {...props} />)

/** What an app's own markup is given: the form inputs and, unless it has one, a live region. */
export function UnseenParts({ dropdown: { handle, box } }: { dropdown: DropdownInternals }): ReactElement {
  const [lacksRegion, setLacksRegion] = useState(false)
  useClientLayoutEffect(() => setLacksRegion(!box.parts.elements.message))
  return (
    <>
      <FormInputs handle={handle} />
      {lacksRegion && (
        <span ref={visuallyHide} {...messageProps(box)}>
          {handle.announcement} {handle.message?.text}
        </span>
      )}
    </>
  )
}
