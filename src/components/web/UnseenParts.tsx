import { useState, type ReactElement } from 'react'
import { useClientLayoutEffect } from '../../hooks/useClientLayoutEffect'
import { messageProps } from '../../hooks/web/comboboxProps'
import type { DropdownCore } from '../../hooks/web/useDropdownCore'
import { visuallyHide } from '../../hooks/web/visuallyHide'
import { dropdownEffects } from './dropdownEffects'

export const renderFormInputs = ({ formInputs }: DropdownCore): ReactElement[] | false =>
  formInputs.length > 0 && formInputs.map((props, index) => <input key={index} {...props} />)

/** What an app's own markup is given: the form inputs, the effects and, unless it has one, a live region. */
export function UnseenParts({ dropdown }: { dropdown: DropdownCore }): ReactElement {
  const { state, box, message } = dropdown
  const [lacksRegion, setLacksRegion] = useState(false)
  useClientLayoutEffect(() => setLacksRegion(!box.parts.elements.message))
  return (
    <>
      {renderFormInputs(dropdown)}
      {lacksRegion && (
        <span ref={visuallyHide} {...messageProps(box)}>
          {state.announcement} {message?.text}
        </span>
      )}
      {dropdownEffects(dropdown)}
    </>
  )
}
