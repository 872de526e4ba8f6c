import type { ReactElement, ReactNode } from 'react'
import { Text, View } from 'react-native'
import type { Option, Value } from '../../../features/options/option'
import { isCommand, isRowSelected } from '../../../features/dropdown/rows'
import { countTexts } from '../../base/messages'
import { DoneButton } from '../../base/native/buttons'
import { CheckBox, Icon } from '../../base/native/Icon'
import { ListNotice, MarkedText, Row } from '../../list/native/Row'
import { OptionList, SearchBox, type ListOptions, type RenderOption } from '../../list/native/OptionList'
import { Popup } from '../../popup/native/Popup'
import { ThemeProvider, useTheme } from '../../base/native/theme'
import type {
  ChosenOption,
  CustomText,
  DropdownOptions,
  DropdownValue,
  InferredProps,
  OptionOf,
  RowValue,
} from '../dropdownOptions'
import { Chips, FieldFrame, type FieldLook } from '../../field/native/FieldFrame'
import { TextBox } from '../../field/native/TextBox'
import { optionProps, useNativeDropdown, type DropdownHandle, type NativeDropdown } from './useDropdown'

interface DropdownListProps extends ListOptions {
  native: NativeDropdown
  renderOption?: RenderOption<Option>
}

/** A dropdown's open list. */
function DropdownList(props: DropdownListProps): ReactElement {
  const { native, presentation, modalProps, rowHeight, renderOption } = props
  const { dropdown, handle, combobox } = native
  const { label, multiple, messages, searchable, send } = dropdown
  const { rows } = dropdown.list
  const { styles, colors } = useTheme()
  const search = handle.search.trim()

  function renderRow(option: Option, lines: number | undefined): ReactElement {
    const command = isCommand(option)
    const selected = isRowSelected(dropdown, option)
    const marked = <MarkedText text={option.label} search={command ? '' : search} lines={lines} />
    const count = countTexts(option, dropdown.counting)
    const text = count ? (
      <View style={{ flexDirection: 'row', alignItems: 'center', gap: 8 }}>
        <View style={{ flex: 1 }}>{marked}</View>
        <Text style={styles.hint} aria-label={count.spoken}>
          {count.shown}
        </Text>
      </View>
    ) : (
      marked
    )
    return (
      <Row
        {...optionProps(dropdown, option)}
        aria-label={count && !renderOption ? `${option.label}, ${count.spoken}` : undefined}
        highlighted={selected && !multiple}
        before={multiple && <CheckBox checked={selected} />}
        after={selected && !multiple && <Icon name="check" color={colors.accent} />}
      >
        {renderOption && !command ? renderOption(option, { label: text, selected }) : text}
      </Row>
    )
  }

  return (
    <Popup
      {...{ presentation, modalProps, label }}
      trigger={combobox.ref}
      closeLabel={messages.close}
      steady={searchable}
      onDismiss={(reason) => send({ type: 'left', reason })}
    >
      {presentation === 'sheet' && (
        <View style={styles.header}>
          <Text role="heading" style={styles.title}>
            {label}
          </Text>
        </View>
      )}
      {searchable && <SearchBox {...handle.getInputProps()} {...props.searchProps} />}
      <OptionList
        key={search}
        {...{ label, rows, rowHeight, renderRow }}
        chosen={search ? undefined : rows[dropdown.highlight.getIndex()]}
        onEndReached={() => send({ type: 'endReached' })}
      />

      <ListNotice
        notice={dropdown.notice ?? (dropdown.invalid && search ? dropdown.message : undefined)}
        retryLabel={messages.retry}
        onRetry={handle.retry}
      />
      {(multiple || dropdown.textRules) && (
        <DoneButton label={messages.done} onPress={() => send({ type: 'left', reason: 'select' })} />
      )}
    </Popup>
  )
}

/** What `Dropdown` takes. */
export type DropdownProps<
  Row = unknown,
  Multiple extends boolean = boolean,
  V extends Value = Value,
  Custom extends boolean = boolean,
> = DropdownOptions<Row, Multiple, V, Custom> &
  FieldLook &
  ListOptions & {
    renderOption?: RenderOption<NoInfer<OptionOf<Row, V>>>
    /** Renders the chosen option or, with `multiple`, a chip's content. */
    renderValue?: (option: NoInfer<ChosenOption<Row, V, Custom>>) => ReactNode
    /** Replaces all of the views. It receives what `useDropdown` returns. */
    children?: (
      dropdown: NoInfer<
        DropdownHandle<ChosenOption<Row, V, Custom>, DropdownValue<V | CustomText<Custom>, Multiple>>
      >,
    ) => ReactNode
  }

/** A select, single or multiple, with options from a prop, a source or a cascade's level. */
export function Dropdown<
  Row = Option,
  Multiple extends boolean = false,
  Key extends string = never,
  V extends Value = RowValue<Row, Key>,
  Label extends string = string,
  Custom extends boolean = boolean,
  Rest = unknown,
>(props: DropdownProps<Row, Multiple, V, Custom> & InferredProps<Row, Key, V, Label, Rest>): ReactElement
export function Dropdown(props: DropdownProps): ReactElement {
  const { renderValue, children } = props
  const native = useNativeDropdown(props, children ? 'handle' : 'field')
  const { dropdown, handle, combobox } = native
  const { multiple, selected, messages, send } = dropdown
  if (dropdown.level?.hidden) return <></>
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
      <FieldFrame
        {...{ combobox, messages, chips }}
        look={props}
        textBox={
          handle.textBoxProps && (
            <TextBox {...{ combobox, chips }} inputProps={handle.textBoxProps} testID={props.testID} />
          )
        }
        value={chosen && !dropdown.state.pending ? renderValue?.(chosen) : undefined}
        onClear={dropdown.clearable ? handle.clear : undefined}
        onRetry={handle.retry}
      >
        {dropdown.open && <DropdownList {...props} native={native} />}
      </FieldFrame>
    </ThemeProvider>
  )
}
