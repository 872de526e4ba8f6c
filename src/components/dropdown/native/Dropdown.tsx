import type { ReactElement, ReactNode } from 'react'
import type { Option, Value } from '../../../features/options/option'
import type {
  DropdownOptions,
  DropdownValue,
  LabelKey,
  OptionOf,
  RowValue,
  ValueKey,
} from '../dropdownOptions'
import { DropdownList } from './DropdownList'
import { Chips } from '../../field/native/Chips'
import { Field, type FieldLook } from '../../field/native/Field'
import type { ListOptions, RenderOption } from '../../list/native/OptionList'
import { ThemeProvider } from '../../base/native/theme'
import { useNativeDropdown, type DropdownHandle } from './useDropdown'

/** What `Dropdown` takes. */
export type DropdownProps<
  Row = unknown,
  Multiple extends boolean = boolean,
  V extends Value = Value,
> = DropdownOptions<Row, Multiple, V> &
  FieldLook &
  ListOptions & {
    renderOption?: RenderOption<NoInfer<OptionOf<Row, V>>>
    /** Renders the chosen option or, with `multiple`, a chip's content. */
    renderValue?: (option: NoInfer<OptionOf<Row, V>>) => ReactNode
    /** Replaces all of the views. It receives what `useDropdown` returns. */
    children?: (dropdown: NoInfer<DropdownHandle<OptionOf<Row, V>, DropdownValue<V, Multiple>>>) => ReactNode
  }

/** A select, single or multiple, with options from a prop, a source or a cascade's level. */
export function Dropdown<
  Row = Option,
  Multiple extends boolean = false,
  Key extends string = never,
  V extends Value = RowValue<Row, Key>,
  Label extends string = string,
>(props: DropdownProps<Row, Multiple, V> & ValueKey<Key> & LabelKey<Row, Label>): ReactElement
export function Dropdown(props: DropdownProps): ReactElement {
  const { renderValue, children } = props
  const native = useNativeDropdown(props, children ? 'handle' : 'field')
  const { dropdown, handle, combobox } = native
  const { multiple, selected, messages, send } = dropdown
  if (children) return <>{children(handle)}</>
  const chosen = multiple ? undefined : selected[0]
  const chips = multiple && !props.summary && selected.length > 0 && (
    <Chips
      options={selected}
      count={dropdown.chipCount}
      {...{ messages, renderValue }}
      onRemove={dropdown.locked ? undefined : (option) => send({ type: 'chipCrossPressed', option })}
    />
  )
  return (
    <ThemeProvider {...props}>
      <Field
        {...{ combobox, messages, chips }}
        look={props}
        value={chosen && renderValue?.(chosen)}
        onClear={dropdown.clearable ? handle.clear : undefined}
        onRetry={handle.retry}
      >
        {dropdown.open && <DropdownList {...props} native={native} />}
      </Field>
    </ThemeProvider>
  )
}
