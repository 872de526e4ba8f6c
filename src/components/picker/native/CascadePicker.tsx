import { Fragment, useRef, type ComponentRef, type ReactElement } from 'react'
import { ScrollView, Text, View } from 'react-native'
import type { Cascade } from '../../../features/cascade/cascade'
import type { LevelTypes } from '../../../features/cascade/levelChain'
import type { Option } from '../../../features/options/option'
import { CheckBox, DoneButton, Icon, Link, overlay, Tappable } from '../../base/native/controls'
import { ThemeProvider, useTheme } from '../../base/native/theme'
import { infoNotice } from '../../base/messages'
import { searchProps, useFormCheck, type Combobox } from '../../field/native/combobox'
import { FieldFrame, type FieldLook } from '../../field/native/FieldFrame'
import {
  ListNotice,
  MarkedText,
  OptionList,
  Row,
  SearchBox,
  type ListOptions,
  type RenderOption,
} from '../../list/native/OptionList'
import { useController } from '../../popup/controller'
import { useAnnouncement, useStepAnnouncement, useTriggerRef } from '../../popup/native/screenReader'
import { createPicker, type Picker } from '../picker'
import type { PickerInput, PickerOptions } from '../pickerOptions'

/** What `CascadePicker` takes beside the cascade. */
export interface CascadePickerProps<Values = unknown, Input = unknown, Data = unknown>
  extends PickerOptions<Values, Input, Data>, FieldLook, ListOptions {
  /** For the rows of the levels, and not for search results. */
  renderOption?: RenderOption<Option>
}

type AnyProps = CascadePickerProps & PickerInput

type PickerRowProps = { picker: Picker<AnyProps>; option: Option; lines: number | undefined }

/** Back, the steps so far and the name of this one. It keeps to one line, so that the rows under it stay put. */
function Breadcrumb({ picker }: { picker: Picker }): ReactElement {
  const { columns, active, messages, send } = picker
  const { styles, colors } = useTheme()
  const trail = useRef<ComponentRef<typeof ScrollView>>(null)
  return (
    <View style={styles.header}>
      {active > 0 && (
        <Link back label={messages.back} onPress={() => send({ type: 'crumbPressed', column: active - 1 })} />
      )}
      <ScrollView
        ref={trail}
        horizontal
        style={active > 0 && { borderStartWidth: 1, borderColor: colors.line }}
        showsHorizontalScrollIndicator={false}
        keyboardShouldPersistTaps="always"
        contentContainerStyle={{ alignItems: 'center' }}
        onContentSizeChange={() => trail.current?.scrollToEnd({ animated: false })}
      >
        {columns.slice(0, active).map(({ name, text }, position) => (
          <Fragment key={name}>
            <Link label={text} onPress={() => send({ type: 'crumbPressed', column: position })} />
            <Icon name="forward" />
          </Fragment>
        ))}
        <Text role="heading" style={styles.title}>
          {columns[active]?.label}
        </Text>
      </ScrollView>
    </View>
  )
}

function StepRow({ picker, option, lines }: PickerRowProps): ReactElement {
  const { active } = picker
  const { renderOption } = picker.props
  const column = picker.columns[active]!
  const { label } = option
  // Only an inline picker is ever on show while it is disabled.
  const disabled = picker.disabled || column.isDisabled(option)
  const checked = column.checked?.(option)
  const selected = checked === undefined ? column.isSelected(option) : checked === true
  const leads = column.hasChildren(option) && (checked !== undefined || !column.multiple)
  const text = <MarkedText text={label} search="" lines={lines} />
  const row = {
    disabled,
    accessibilityHint: leads ? picker.messages.branch : undefined,
    onPress: () => picker.send({ type: 'rowPressed', column: active, row: option }),
    leads,
    ticked: selected && !leads && !column.multiple,
    children: renderOption ? renderOption(option, { label: text, selected }) : text,
  }
  if (checked === undefined) {
    const look = column.multiple ? { box: selected } : { highlighted: selected }
    return <Row {...row} {...look} role="option" aria-selected={selected} />
  }
  if (!leads) return <Row {...row} role="checkbox" aria-checked={checked} box={checked} />
  // A branch can be checked or entered, so it is two controls.
  return (
    <View style={{ flexDirection: 'row', flexGrow: 1 }}>
      <Row {...row} role="button" before={<View style={{ width: 22 }} />} />
      <Tappable
        role="checkbox"
        aria-label={label}
        aria-checked={checked}
        disabled={disabled}
        onPress={() => picker.send({ type: 'checkPressed', column: active, row: option })}
        style={[overlay, { width: 50, paddingStart: 16 }]}
      >
        <CheckBox checked={checked} />
      </Tappable>
    </View>
  )
}

function ResultRow({ picker, option, lines }: PickerRowProps): ReactElement {
  const checked = picker.results?.checked?.(option)
  return (
    <Row
      role="option"
      aria-checked={checked}
      box={checked}
      disabled={picker.results?.isDisabled(option)}
      onPress={() => picker.send({ type: 'rowPressed', row: option })}
    >
      <MarkedText text={option.label} search={picker.search} lines={lines} />
    </Row>
  )
}

/** One level of a picker at a time, or its search results. */
function PickerPanel({ picker }: { picker: Picker<AnyProps> }): ReactElement {
  const { columns, active, results, rows, messages, send, props } = picker
  const { label, searchable, disabled, rowHeight } = props
  const position = results ? undefined : active
  const column = results ? undefined : columns[active]
  useStepAnnouncement(columns[active]?.label)
  const PickerRow = results ? ResultRow : StepRow
  // A level is not left by making one of several choices, nor by typing.
  const stays = (column?.multiple && !column.checked) || column?.customText
  const next = stays ? columns[active + 1] : undefined
  return (
    <>
      {searchable && !disabled && (
        <SearchBox
          {...searchProps(messages.search(label), picker.search, (text) => send({ type: 'typed', text }))}
          {...props.searchProps}
        />
      )}
      {!results && <Breadcrumb picker={picker} />}
      {column?.customText !== undefined && !disabled && (
        <SearchBox
          key={column.name}
          aria-label={column.label}
          placeholder={column.label}
          value={column.customText}
          enterKeyHint="done"
          onChangeText={(text) => send({ type: 'textTyped', column: active, text })}
          onSubmitEditing={() => send({ type: 'textEntered', column: active })}
        />
      )}
      <View style={{ flexGrow: 1, flexShrink: 1 }}>
        <OptionList
          key={JSON.stringify(results ? picker.search : [active, columns[active - 1]?.level.value])}
          {...{ rows, rowHeight }}
          label={column?.label ?? label}
          plain={Boolean(column?.checked)}
          chosen={column && rows.find(column.isSelected)}
          renderRow={(option, lines) => <PickerRow {...{ picker, option, lines }} />}
          onEndReached={() => send({ type: 'endReached', column: position })}
        />
        <ListNotice
          notice={picker.notice}
          retryLabel={messages.retry}
          onRetry={() => send({ type: 'retryPressed', column: position })}
        />
      </View>
      {picker.needsDone && !disabled && (
        <DoneButton
          label={messages.done}
          unready={!picker.canFinish}
          onPress={() => send({ type: 'donePressed' })}
        >
          {next && (
            <Link label={next.label} onPress={() => send({ type: 'crumbPressed', column: active + 1 })} />
          )}
        </DoneButton>
      )}
    </>
  )
}

/** One field for a whole cascade or tree, which steps through its levels. */
export function CascadePicker<Levels extends LevelTypes, Values, Input>(
  props: { cascade: Cascade<Levels, Values, Input> } & NoInfer<
    CascadePickerProps<Values, Input, Levels[keyof Levels]['data']>
  >,
): ReactElement
export function CascadePicker(props: AnyProps): ReactElement {
  const { label, inline, disabled, presentation = 'sheet' } = props
  const picker = useController(createPicker<AnyProps>, props)
  const { open, text, messages, send } = picker
  const floating = open && !inline
  const refusal = useFormCheck(disabled ? undefined : picker.problem)
  const message = picker.message ?? (refusal ? infoNotice(refusal) : undefined)
  useAnnouncement(picker.announcement, label, open ? undefined : message)

  const combobox: Combobox = {
    ref: useTriggerRef(floating, props.autoFocus && !disabled),
    label,
    text,
    isPath: Boolean(picker.lastStep),
    placeholder: props.placeholder ?? messages.placeholder,
    message,
    open,
    invalid: picker.invalid || Boolean(refusal),
    disabled,
    onPress: () => void send({ type: open ? 'left' : 'entered', reason: 'trigger' }),
  }
  const panel = <PickerPanel picker={picker} />
  return (
    <ThemeProvider {...props}>
      <FieldFrame
        {...{ combobox, messages }}
        look={{ ...props, presentation }}
        value={text === undefined ? undefined : props.renderValue?.(picker.selected, text)}
        onClear={picker.canClear ? () => send({ type: 'crossPressed' }) : undefined}
        onRetry={picker.retry}
        inline={inline && panel}
        steady
        onDismiss={(reason) => send({ type: 'left', reason })}
      >
        {floating && panel}
      </FieldFrame>
    </ThemeProvider>
  )
}
