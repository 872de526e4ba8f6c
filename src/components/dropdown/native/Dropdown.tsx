import { useEffect, useRef, type ReactElement, type ReactNode } from 'react'
import { Text, TextInput, View } from 'react-native'
import { isCommand, isRowDisabled, isRowSelected } from '../../../features/dropdown/rows'
import type { Option, Value } from '../../../features/options/option'
import { countTexts, infoNotice } from '../../base/messages'
import { DoneButton } from '../../base/native/controls'
import { ThemeProvider, useTheme } from '../../base/native/theme'
import { createDropdown, type DropdownSnapshot, type Markup } from '../dropdown'
import { dropdownHandle, type BaseDropdownHandle } from '../dropdownHandle'
import type {
  ChosenOption,
  CustomText,
  DropdownOptions,
  DropdownValue,
  InferredProps,
  OptionOf,
  RowValue,
} from '../dropdownOptions'
import { ownOptions, useEdition } from '../ownOptions'
import {
  searchProps,
  triggerProps,
  useFormCheck,
  type Combobox,
  type SearchProps,
  type TextBoxProps,
  type TriggerProps,
} from '../../field/native/combobox'
import { Chips, FieldFrame, type FieldLook } from '../../field/native/FieldFrame'
import {
  ListNotice,
  MarkedText,
  OptionList,
  Row,
  SearchBox,
  type ListOptions,
  type RenderOption,
} from '../../list/native/OptionList'
import { useController, type Host } from '../../popup/controller'
import { announce, returningTo, useAnnouncement, useTriggerRef } from '../../popup/native/screenReader'

/** The props for the `Pressable` of one row. */
interface OptionProps {
  role: 'option'
  'aria-selected': boolean
  disabled: boolean
  onPress(): void
}

/** What `useDropdown` returns. */
export interface DropdownHandle<O = Option, Choice = Value | null | Value[]> extends BaseDropdownHandle<
  O,
  Choice
> {
  /** For the `Pressable` that opens the list. */
  getTriggerProps(): TriggerProps
  /** For a `TextInput` that searches. */
  getInputProps(): SearchProps
  /** For the `TextInput` that replaces the trigger while a field that takes text has no list. Otherwise `undefined`. */
  textBoxProps: TextBoxProps | undefined
  /** For a row's `Pressable`. `index` is its position in `options`. */
  getOptionProps(row: { index: number }): OptionProps
}

const optionProps = (dropdown: DropdownSnapshot, row: Option): OptionProps => ({
  role: 'option',
  'aria-selected': isRowSelected(dropdown, row),
  disabled: isRowDisabled(dropdown, row),
  onPress: () => dropdown.handlers.select(row),
})

/** A custom value is edited in the box that searches, and a label is not. */
const boxText = ({ search, multiple, selected: [chosen], isTextBox }: DropdownSnapshot): string =>
  search ?? (!multiple && chosen && (chosen.custom || isTextBox) ? chosen.label : '')

function inputProps(dropdown: DropdownSnapshot): SearchProps {
  const { messages, label, textRules, send } = dropdown
  const props = searchProps(messages.search(label), boxText(dropdown), (text) =>
    send({ type: 'typed', text }),
  )
  if (!textRules) return props
  const onSubmitEditing = (): void => void send({ type: 'returned' })
  return { ...props, placeholder: label, enterKeyHint: 'done', submitBehavior: 'submit', onSubmitEditing }
}

function textBoxProps(dropdown: DropdownSnapshot, { ref, message }: Combobox): TextBoxProps {
  const { label, placeholder, locked, multiple, send } = dropdown
  return {
    ref: (input) => void (ref.current = input as Combobox['ref']['current']),
    'aria-label': label,
    accessibilityHint: message?.text,
    placeholder,
    value: boxText(dropdown),
    editable: !locked,
    submitBehavior: multiple ? 'submit' : undefined,
    onChangeText: (text) => void send({ type: 'typed', text }),
    onSubmitEditing: () => void send({ type: 'returned' }),
    onBlur: () => void send({ type: 'left', reason: 'blur' }),
  }
}

/** A text box that replaces an open list, or a trigger with `autoFocus`, takes focus unless another has it. */
function useTextBoxFocus({ isTextBox, open, status, props }: DropdownSnapshot, ref: Combobox['ref']): void {
  const isDue = useRef(props.autoFocus)
  useEffect(() => {
    if (isTextBox && isDue.current && !TextInput.State?.currentlyFocusedInput?.()) ref.current?.focus()
    isDue.current = open || (isDue.current && (status === 'idle' || status === 'loading'))
  }, [isTextBox, open, status, ref])
}

const createNativeDropdown = (host: Host<DropdownSnapshot>) =>
  createDropdown(host, { isCombobox: false }, ownOptions)

function useNativeDropdown(options: DropdownOptions, markup: Markup) {
  const { disabled, readOnly } = options
  const dropdown = useController(createNativeDropdown, { ...options, markup })
  const { open, label, unavailable, send } = dropdown
  const { pending } = dropdown.state
  const text = pending && {
    commit: () => send({ type: 'left', reason: 'blur' }),
    discard: () => send({ type: 'left', reason: 'escape' }),
  }
  const refusal = useFormCheck(disabled ? undefined : dropdown.problem, text)
  const message = dropdown.message ?? (refusal && !open ? infoNotice(refusal) : undefined)
  useAnnouncement(pending?.refusal ? `${label}: ${dropdown.problem}` : dropdown.announcement, label, message)

  const combobox: Combobox = {
    ref: useTriggerRef(open, options.autoFocus && !disabled),
    label,
    // Text that waits or was refused stays in sight.
    text: (!open && dropdown.textRules && pending?.text) || dropdown.text,
    placeholder: dropdown.placeholder,
    message,
    open,
    invalid: dropdown.invalid || message !== dropdown.message,
    disabled,
    unavailable: unavailable || readOnly,
    loading: dropdown.status === 'loading',
    onPress() {
      if (!open && unavailable && message) announce(message.text)
      send({ type: open ? 'left' : 'entered', reason: 'trigger' })
    },
  }
  useTextBoxFocus(dropdown, combobox.ref)
  const handle: DropdownHandle = {
    ...dropdownHandle(dropdown),
    message,
    getTriggerProps: () => triggerProps(combobox),
    getInputProps: () => inputProps(dropdown),
    textBoxProps: dropdown.isTextBox ? textBoxProps(dropdown, combobox) : undefined,
    getOptionProps: ({ index }) => optionProps(dropdown, dropdown.list.rows[index]!),
  }
  return { dropdown, handle, combobox }
}

/** A dropdown's whole behaviour as state and props, with no views. It speaks to screen readers by itself. */
export function useDropdown<
  Row = Option,
  Multiple extends boolean = false,
  Key extends string = never,
  V extends Value = RowValue<Row, Key>,
  Label extends string = string,
  Custom extends boolean = boolean,
  Rest = unknown,
>(
  options: DropdownOptions<Row, Multiple, V, Custom> & InferredProps<Row, Key, V, Label, Rest>,
): DropdownHandle<ChosenOption<Row, V, Custom>, DropdownValue<V | CustomText<Custom>, Multiple>> {
  return useNativeDropdown(useEdition(options) as never, 'handle').handle as never
}

interface ListProps {
  dropdown: DropdownSnapshot
  handle: DropdownHandle
  look: DropdownProps
}

/** A dropdown's open list. */
function DropdownList({ dropdown, handle, look }: ListProps): ReactElement {
  const { presentation, rowHeight, renderOption } = look
  const { label, multiple, messages, searchable, send } = dropdown
  const { rows } = dropdown.list
  const { styles } = useTheme()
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
        ticked={selected && !multiple}
        box={multiple ? selected : undefined}
      >
        {renderOption && !command ? renderOption(option, { label: text, selected }) : text}
      </Row>
    )
  }

  return (
    <>
      {presentation === 'sheet' && (
        <View style={styles.header}>
          <Text role="heading" style={styles.title}>
            {label}
          </Text>
        </View>
      )}
      {searchable && <SearchBox {...handle.getInputProps()} {...look.searchProps} />}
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
    </>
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
  const { dropdown, handle, combobox } = useNativeDropdown(props, children ? 'handle' : 'field')
  const { multiple, selected, messages, send } = dropdown
  if (dropdown.level?.hidden) return <></>
  if (children) return <>{children(handle)}</>
  const chosen = multiple ? undefined : selected[0]
  const remove = (option: Option): void =>
    returningTo(combobox.ref, () => send({ type: 'chipCrossPressed', option }))
  const chips = multiple && !props.summary && selected.length > 0 && (
    <Chips
      options={selected}
      count={dropdown.chipCount}
      {...{ messages, renderValue }}
      onRemove={dropdown.locked ? undefined : remove}
    />
  )
  return (
    <ThemeProvider {...props}>
      <FieldFrame
        {...{ combobox, messages, chips }}
        look={props}
        textBox={handle.textBoxProps}
        steady={dropdown.searchable}
        value={chosen && !dropdown.state.pending ? renderValue?.(chosen) : undefined}
        onClear={dropdown.clearable ? handle.clear : undefined}
        onRetry={handle.retry}
        onDismiss={(reason) => send({ type: 'left', reason })}
      >
        {dropdown.open && <DropdownList {...{ dropdown, handle }} look={props} />}
      </FieldFrame>
    </ThemeProvider>
  )
}
