import type { ReactElement } from 'react'
import { View } from 'react-native'
import type { Option } from '../../../features/options/option'
import type { Picker } from '../usePicker'
import { Breadcrumb } from './Breadcrumb'
import { DoneButton, Link, Tappable } from '../../base/native/buttons'
import { searchProps } from '../../field/native/comboboxProps'
import { CheckBox, Icon } from '../../base/native/Icon'
import { ListNotice, MarkedText, Row } from '../../list/native/Row'
import { OptionList, SearchBox, type ListOptions, type RenderOption } from '../../list/native/OptionList'
import { useStepAnnouncement } from '../../popup/native/screenReader'
import { useTheme } from '../../base/native/theme'

interface PickerPanelProps extends ListOptions {
  picker: Picker
  label: string
  searchable?: boolean
  /** Only an inline picker is ever on show while it is disabled. */
  disabled?: boolean
  renderOption?: RenderOption<Option>
}

type PickerRowProps = PickerPanelProps & { option: Option; lines: number | undefined }

function StepRow({ picker, option, lines, renderOption, disabled: locked }: PickerRowProps): ReactElement {
  const { colors } = useTheme()
  const { active } = picker
  const column = picker.columns[active]!
  const { label } = option
  const disabled = locked || column.isDisabled(option)
  const checked = column.checked?.(option)
  const selected = checked === undefined ? column.isSelected(option) : checked === true
  const leads = column.hasChildren(option) && (checked !== undefined || !column.multiple)
  const text = <MarkedText text={label} search="" lines={lines} />
  const row = {
    disabled,
    accessibilityHint: leads ? picker.messages.branch : undefined,
    onPress: () => picker.send({ type: 'rowPressed', column: active, row: option }),
    after: leads ? (
      <Icon name="forward" />
    ) : (
      selected && !column.multiple && <Icon name="check" color={colors.accent} />
    ),
    children: renderOption ? renderOption(option, { label: text, selected }) : text,
  }
  const box = column.multiple && <CheckBox checked={checked ?? selected} />

  if (checked === undefined)
    return <Row {...row} role="option" aria-selected={selected} highlighted={selected && !box} before={box} />
  if (!leads) return <Row {...row} role="checkbox" aria-checked={checked} before={box} />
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
        style={{
          position: 'absolute',
          top: 0,
          bottom: 0,
          width: 50,
          paddingStart: 16,
          justifyContent: 'center',
        }}
      >
        {box}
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
      before={checked !== undefined && <CheckBox checked={checked} />}
      disabled={picker.results?.isDisabled(option)}
      onPress={() => picker.send({ type: 'rowPressed', row: option })}
    >
      <MarkedText text={option.label} search={picker.search} lines={lines} />
    </Row>
  )
}

/** One level of a picker at a time, or its search results. */
export function PickerPanel(props: PickerPanelProps): ReactElement {
  const { picker, label, searchable, disabled, rowHeight } = props
  const { columns, active, results, messages, send } = picker
  const position = results ? undefined : active
  const column = results ? undefined : columns[active]
  useStepAnnouncement(columns[active]?.level.label)
  const rows = column?.rows ?? results?.rows ?? []
  const PickerRow = results ? ResultRow : StepRow
  // A level with several choices is not left by choosing.
  const next = column?.multiple && !column.checked ? columns[active + 1] : undefined
  return (
    <>
      {searchable && !disabled && (
        <SearchBox
          {...searchProps(messages.search(label), picker.search, (text) => send({ type: 'typed', text }))}
          {...props.searchProps}
        />
      )}
      {!results && <Breadcrumb picker={picker} />}
      <View style={{ flexGrow: 1, flexShrink: 1 }}>
        <OptionList
          key={JSON.stringify(results ? picker.search : [active, columns[active - 1]?.level.value])}
          {...{ rows, rowHeight }}
          label={column?.level.label ?? label}
          plain={Boolean(column?.checked)}
          chosen={column && rows.find(column.isSelected)}
          renderRow={(option, lines) => <PickerRow {...props} {...{ option, lines }} />}
          onEndReached={() => send({ type: 'endReached', column: position })}
        />

        <ListNotice
          notice={(column ?? results)?.notice ?? picker.fullNotice}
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
            <Link
              label={next.level.label}
              onPress={() => send({ type: 'crumbPressed', column: active + 1 })}
            />
          )}
        </DoneButton>
      )}
    </>
  )
}
