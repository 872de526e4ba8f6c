import {
  forwardRef,
  useCallback,
  type CSSProperties,
  type FocusEventHandler,
  type ReactElement,
  type ReactNode,
  type Ref,
} from 'react'
import type { Option, Value } from '../../features/options/option'
import type { DropdownValue, OptionOf } from '../../hooks/dropdownOptions'
import { isCommand } from '../../hooks/useRows'
import { stateAttributes } from '../../hooks/web/comboboxProps'
import {
  useDropdownInternals,
  type DropdownHandle,
  type UseDropdownOptions,
} from '../../hooks/web/useDropdown'
import { chipIds, Chips } from './Chips'
import { Control, RemoveButton } from './Control'
import { DropdownList, DropdownMessage, type ListOptions } from './DropdownList'
import type { RenderRow } from './ListBox'
import { MarkedText } from './MarkedText'
import { FormInputs, UnseenParts } from './UnseenParts'

/** How a finished field looks. */
export interface FieldLook {
  /** For the whole field. */
  className?: string
  /** For the whole field. */
  style?: CSSProperties
  /** Keeps the label for assistive technology only. */
  hideLabel?: boolean
  /** The combobox, for a form library to focus. */
  ref?: Ref<HTMLElement>
  /** For the combobox. */
  onFocus?: FocusEventHandler<HTMLElement>
  /** For the combobox. */
  onBlur?: FocusEventHandler<HTMLElement>
  /** The id of a hint that describes it. */
  'aria-describedby'?: string
}

/** Renders a row's content. `label` is the option's, with what the search matched marked. */
export type RenderOption<O> = (
  option: O,
  state: { label: ReactNode; selected: boolean; highlighted: boolean },
) => ReactNode

/** What `Dropdown` takes. */
export type DropdownProps<
  Row = unknown,
  Multiple extends boolean = boolean,
  V extends Value = Value,
> = UseDropdownOptions<Row, Multiple, V> &
  FieldLook &
  ListOptions & {
    renderOption?: RenderOption<NoInfer<OptionOf<Row, V>>>
    /** Replaces all of the markup. It receives what `useDropdown` returns. */
    children?: (dropdown: NoInfer<DropdownHandle<OptionOf<Row, V>, DropdownValue<V, Multiple>>>) => ReactNode
  }

export const fieldClass = (className: string | undefined): string =>
  className ? `cascade-field ${className}` : 'cascade-field'

export const DropdownField = /* @__PURE__ */ forwardRef<HTMLElement, DropdownProps>(
  function Dropdown(props, ref): ReactElement {
    const { summary, disabled, readOnly, hideLabel, onFocus, onBlur, renderOption, children } = props
    const dropdown = useDropdownInternals(props)
    const { handle, state, box } = dropdown
    const { field, messages } = state
    const search = handle.search.trim()

    const renderRow = useCallback<RenderRow>(
      (option, { selected, highlighted }, rowProps) => {
        const command = isCommand(option)
        const label = <MarkedText text={option.label} terms={command ? [] : [search]} />
        return (
          <div {...rowProps} className="cascade-option">
            {renderOption && !command
              ? renderOption(option as Option, { label, selected, highlighted })
              : label}
          </div>
        )
      },
      [renderOption, search],
    )
    if (children) {
      return (
        <>
          {children(handle)}
          <UnseenParts dropdown={dropdown} />
        </>
      )
    }

    const chipsId = field.multiple && !summary && !box.empty ? `${box.id}-chips` : undefined
    const described =
      [chipsId && chipIds(chipsId, field.selected), props['aria-describedby']].filter(Boolean).join(' ') ||
      undefined
    const own = { ref, className: 'cascade-combobox', 'aria-describedby': described, onFocus, onBlur }
    return (
      <div className={fieldClass(props.className)} style={props.style} {...stateAttributes(box)}>
        {!hideLabel && field.label && (
          <label className="cascade-label" {...handle.getLabelProps()}>
            {field.label}
          </label>
        )}
        <Control box={box}>
          {chipsId && (
            <Chips
              id={chipsId}
              options={field.selected}
              messages={messages}
              onRemove={disabled || readOnly ? undefined : state.remove}
            />
          )}
          {state.searchable ? (
            <input {...handle.getInputProps(own)} />
          ) : (
            <button {...handle.getTriggerProps(own)}>
              {chipsId ? null : (handle.text ?? handle.placeholder)}
            </button>
          )}
          {state.clearable && !box.empty && (
            <RemoveButton label={messages.clear(box.label)} onClick={handle.clear} />
          )}
        </Control>
        <FormInputs handle={handle} />
        <DropdownList
          dropdown={dropdown}
          renderRow={renderRow}
          placement={props.placement}
          popupProps={props.popupProps}
        />
        <DropdownMessage dropdown={dropdown} />
      </div>
    )
  },
)
