import { createElement, forwardRef, useCallback, type ReactElement, type ReactNode } from 'react'
import { isCommand } from '../../../features/dropdown/rows'
import type { Option, Value } from '../../../features/options/option'
import { withClass } from '../../base/web/classNames'
import { flag, mergeProps } from '../../base/web/mergeProps'
import { chipIds, Chips } from '../../field/web/Chips'
import { labelProps, stateAttributes, offerWholeText } from '../../field/web/comboboxProps'
import { Control } from '../../field/web/Control'
import { fieldProps, INPUT_SIZE, type FieldLook, type RenderOption } from '../../field/web/fieldProps'
import { describedBy } from '../../field/web/LiveMessage'
import { renewedFor, ValueOverlay } from '../../field/web/RenderedValue'
import type { RenderRow } from '../../list/web/ListBox'
import { MarkedText } from '../../list/web/MarkedText'
import type { ListOptions } from '../../popup/web/Popup'
import type { DropdownValue, OptionOf } from '../dropdownOptions'
import { dropdownEffects } from './dropdownEffects'
import { DropdownList, renderMessage } from './DropdownList'
import { dropdownInputProps, dropdownTriggerProps } from './dropdownProps'
import type { UseDropdownOptions } from './formOptions'
import { renderFormInputs, UnseenParts } from './UnseenParts'
import { handleOf, type DropdownHandle } from './useDropdown'
import { useWebDropdown, type WebDropdown } from './useWebDropdown'

/** What `Dropdown` takes. */
export type DropdownProps<
  Row = unknown,
  Multiple extends boolean = boolean,
  V extends Value = Value,
> = UseDropdownOptions<Row, Multiple, V> &
  FieldLook &
  ListOptions & {
    renderOption?: RenderOption<NoInfer<OptionOf<Row, V>>>
    /** Renders the chosen option or, with `multiple`, a chip's content. */
    renderValue?: (option: NoInfer<OptionOf<Row, V>>) => ReactNode
    /** Replaces all of the markup. It receives what `useDropdown` returns. */
    children?: (dropdown: NoInfer<DropdownHandle<OptionOf<Row, V>, DropdownValue<V, Multiple>>>) => ReactNode
  }

function FieldList({ dropdown }: { dropdown: WebDropdown }): ReactElement {
  const { renderOption, placement, popupProps, classNames } = dropdown.options as DropdownProps
  // Rows depend on these strings, and not on an object that may be new at each render.
  const { option: optionClass, text: textClass } = classNames ?? {}
  const search = dropdown.widget.view.search?.trim() ?? ''
  const renderRow = useCallback<RenderRow>(
    (option, { selected, highlighted }, rowProps) => {
      const command = isCommand(option)
      const label = <MarkedText text={option.label} search={command ? '' : search} className={textClass} />
      return (
        <div {...rowProps} className={withClass('cascade-option', optionClass)}>
          {renderOption && !command
            ? renderOption(option as Option, { label, selected, highlighted })
            : label}
        </div>
      )
    },
    [renderOption, search, optionClass, textClass],
  )
  return <DropdownList {...{ dropdown, renderRow, placement, popupProps }} />
}

export const DropdownField = /* @__PURE__ */ forwardRef<HTMLElement, DropdownProps>(
  function Dropdown(props, ref): ReactElement {
    const { summary, hideLabel, onFocus, onBlur, onKeyDown, renderValue, classNames, children } = props
    const dropdown = useWebDropdown(props, children ? 'getters' : 'field')
    const { widget, combobox } = dropdown
    const { field, view, messages, send } = widget
    const { open, chipCount } = view
    if (children) {
      return (
        <>
          {children(handleOf(dropdown))}
          <UnseenParts dropdown={dropdown} />
        </>
      )
    }

    const chipsId = field.multiple && !summary && !combobox.empty ? `${combobox.id}-chips` : undefined
    const described = describedBy(
      { id: combobox.id, speech: combobox.speech, announcement: widget.announcement },
      dropdown.message?.text,
      chipsId && chipIds(chipsId, field.selected, chipCount),
      props['aria-describedby'],
    )
    const { searchable } = widget
    const own = Object.assign(searchable ? dropdownInputProps(dropdown) : dropdownTriggerProps(dropdown), {
      className: withClass('cascade-combobox', classNames?.combobox),
      size: searchable ? INPUT_SIZE : undefined,
      'aria-describedby': described,
      onMouseOver: combobox.empty ? undefined : offerWholeText,
    })
    const isExtended = ref ?? onFocus ?? onBlur ?? onKeyDown
    const control: object = mergeProps(own, isExtended ? { ref, onFocus, onBlur, onKeyDown } : undefined)
    const { chip } = widget.state
    const chosen = field.multiple ? undefined : field.selected[0]
    const rendered = chosen && renewedFor(chosen.label, renderValue?.(chosen))
    const cross =
      view.clearable && !combobox.empty
        ? { label: messages.clear(combobox.label), onRemove: () => send({ type: 'crossPressed' }) }
        : undefined
    return (
      <div
        {...fieldProps(props)}
        {...stateAttributes(combobox)}
        data-button={flag(!searchable)}
        onBlur={chip === undefined ? undefined : () => send({ type: 'blurred' })}
      >
        {!hideLabel && field.label && (
          <label className={withClass('cascade-label', classNames?.label)} {...labelProps(combobox)}>
            {field.label}
          </label>
        )}
        <Control {...{ combobox, classNames, cross }}>
          {chipsId && (
            <Chips
              id={chipsId}
              options={field.selected}
              count={chipCount}
              highlighted={chip}
              parts={combobox.parts}
              {...{ messages, classNames, renderValue }}
              onRemove={view.locked ? undefined : (option) => send({ type: 'chipCrossPressed', option })}
            />
          )}
          {searchable && combobox.showsValue && rendered != null && (
            <ValueOverlay classNames={classNames}>{rendered}</ValueOverlay>
          )}
          {searchable ? (
            createElement('input', control)
          ) : (
            <button {...control}>{chipsId ? null : (rendered ?? widget.text ?? widget.placeholder)}</button>
          )}
        </Control>
        {renderFormInputs(dropdown)}
        {/* Before the list, whose effects would otherwise lay the page out before the message's hidden text is styled. */}
        {renderMessage(dropdown, true)}
        {/* A list that has closed stays mounted while it animates out. */}
        {(open || combobox.parts.elements.popup) && <FieldList dropdown={dropdown} />}
        {dropdownEffects(dropdown)}
      </div>
    )
  },
)
