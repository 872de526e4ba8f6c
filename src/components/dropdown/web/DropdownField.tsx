import { createElement, forwardRef, useCallback, type ReactElement, type ReactNode } from 'react'
import { isCommand } from '../../../features/dropdown/rows'
import type { Value } from '../../../features/options/option'
import { flag, mergeProps, withClass } from '../../base/web/elementProps'
import { chipIds, Chips, Control, renewedFor, ValueOverlay } from '../../field/web/Control'
import { labelProps, stateAttributes, offerWholeText } from '../../field/web/comboboxProps'
import { fieldProps, INPUT_SIZE, type FieldLook, type RenderOption } from '../../field/web/fieldProps'
import { describedBy } from '../../field/web/Notices'
import type { RenderRow } from '../../list/web/ListBox'
import type { ListOptions } from '../../popup/web/Popup'
import type { ChosenOption, CustomText, DropdownValue, OptionOf } from '../dropdownOptions'
import type { OwnOptions } from '../ownOptions'
import {
  DropdownList,
  optionContent,
  renderFormInputs,
  renderMessage,
  renderOpenList,
  UnseenParts,
  useRowLook,
} from './DropdownList'
import { dropdownInputProps, dropdownTriggerProps, handleOf, type DropdownHandle } from './useDropdown'
import { useWebDropdown, type UseDropdownOptions, type WebDropdown, type WebOptions } from './webDropdown'

/** What `Dropdown` takes. */
export type DropdownProps<
  Row = unknown,
  Multiple extends boolean = boolean,
  V extends Value = Value,
  Custom extends boolean = boolean,
> = UseDropdownOptions<Row, Multiple, V, Custom> &
  FieldLook &
  ListOptions & {
    renderOption?: RenderOption<NoInfer<OptionOf<Row, V>>>
    /** Renders the chosen option or, with `multiple`, a chip's content. */
    renderValue?: (option: NoInfer<ChosenOption<Row, V, Custom>>) => ReactNode
    /** Replaces all of the markup. It receives what `useDropdown` returns. */
    children?: (
      dropdown: NoInfer<
        DropdownHandle<ChosenOption<Row, V, Custom>, DropdownValue<V | CustomText<Custom>, Multiple>>
      >,
    ) => ReactNode
  }

function FieldList({ dropdown }: { dropdown: WebDropdown }): ReactElement {
  const { renderOption, placement, popupProps } = dropdown.props as DropdownProps
  const look = useRowLook(dropdown)
  const renderRow = useCallback<RenderRow>(
    (option, { selected, highlighted }, rowProps) => {
      const command = isCommand(option)
      const label = optionContent(option, command ? { ...look, search: '' } : look)
      return (
        <div {...rowProps} className={look.optionClass}>
          {renderOption && !command ? renderOption(option, { label, selected, highlighted }) : label}
        </div>
      )
    },
    [renderOption, look],
  )
  return <DropdownList {...{ dropdown, renderRow, placement, popupProps }} />
}

/** Makes the finished field. Without `ownOptions`, it can only show a cascade's level. */
export const createDropdownField = (ownOptions?: OwnOptions) =>
  forwardRef<HTMLElement, DropdownProps & WebOptions>(function Dropdown(props, ref): ReactElement | null {
    const { summary, hideLabel, onFocus, onBlur, onKeyDown, renderValue, children } = props
    const dropdown = useWebDropdown(props, children ? 'handle' : 'field', ownOptions)
    const { label, multiple, selected, empty, chipCount, searchable, parts, classNames, messages, send } =
      dropdown
    if (dropdown.level?.hidden) return null
    if (children) {
      return (
        <>
          {children(handleOf(dropdown))}
          <UnseenParts dropdown={dropdown} />
        </>
      )
    }

    const chipsId = multiple && !summary && !empty ? `${dropdown.id}-chips` : undefined
    const chipsText = chipsId && chipIds(chipsId, selected, chipCount)
    const own = Object.assign(searchable ? dropdownInputProps(dropdown) : dropdownTriggerProps(dropdown), {
      className: withClass('cascade-combobox', classNames?.combobox),
      size: searchable ? INPUT_SIZE : undefined,
      'aria-describedby': describedBy(dropdown, chipsText, props['aria-describedby']),
      onMouseOver: empty ? undefined : offerWholeText,
    })
    const isExtended = ref ?? onFocus ?? onBlur ?? onKeyDown
    const control: object = mergeProps(own, isExtended ? { ref, onFocus, onBlur, onKeyDown } : undefined)
    const { chip } = dropdown.state
    const chosen = multiple ? undefined : selected[0]
    const rendered = chosen && renewedFor(chosen.label, renderValue?.(chosen))
    const cross =
      dropdown.clearable && !empty && !dropdown.isTextBox
        ? { label: messages.clear(dropdown.name), onRemove: dropdown.handlers.clear }
        : undefined
    return (
      <div
        {...fieldProps(props, classNames)}
        {...stateAttributes(dropdown)}
        data-button={flag(!searchable)}
        onBlur={chip === undefined ? undefined : () => send({ type: 'blurred' })}
      >
        {!hideLabel && label && (
          <label className={withClass('cascade-label', classNames?.label)} {...labelProps(dropdown)}>
            {label}
          </label>
        )}
        <Control combobox={dropdown} {...{ classNames, cross }}>
          {chipsId && (
            <Chips
              id={chipsId}
              options={selected}
              count={chipCount}
              highlighted={chip}
              {...{ parts, messages, classNames, renderValue }}
              onRemove={dropdown.locked ? undefined : (option) => send({ type: 'chipCrossPressed', option })}
            />
          )}
          {searchable && dropdown.showsValue && rendered != null && (
            <ValueOverlay classNames={classNames}>{rendered}</ValueOverlay>
          )}
          {searchable ? (
            createElement('input', control)
          ) : (
            <button {...control}>
              {chipsId ? null : (rendered ?? dropdown.text ?? dropdown.placeholder)}
            </button>
          )}
        </Control>
        {renderFormInputs(dropdown)}
        {/* Before the list, whose effects would otherwise lay the page out before the message's hidden text is styled. */}
        {renderMessage(dropdown, true)}
        {/* A list that has closed stays mounted while it animates out. */}
        {(dropdown.open || parts.elements.popup) && <FieldList dropdown={dropdown} />}
        {renderOpenList(dropdown)}
      </div>
    )
  })

export const LevelField = /* @__PURE__ */ createDropdownField()
