import type { ReactElement } from 'react'
import { Text, View } from 'react-native'
import type { Option } from '../../../features/options/option'
import { isCommand, isRowSelected } from '../../../features/dropdown/rows'
import { DoneButton } from '../../base/native/buttons'
import { CheckBox, Icon } from '../../base/native/Icon'
import { ListNotice } from '../../field/native/Notices'
import { OptionList, type ListOptions, type RenderOption } from '../../list/native/OptionList'
import { Popup } from '../../popup/native/Popup'
import { MarkedText, Row } from '../../list/native/Row'
import { SearchBox } from '../../list/native/SearchBox'
import { useTheme } from '../../base/native/theme'
import { optionProps, type NativeDropdown } from './useDropdown'

interface DropdownListProps extends ListOptions {
  native: NativeDropdown
  renderOption?: RenderOption<Option>
}

/** A dropdown's open list. */
export function DropdownList(props: DropdownListProps): ReactElement {
  const { native, presentation, modalProps, rowHeight, renderOption } = props
  const { dropdown, handle, combobox } = native
  const { label, multiple, messages, searchable, send } = dropdown
  const { rows } = dropdown.list
  const { styles, colors } = useTheme()
  const search = handle.search.trim()

  function renderRow(option: Option, lines: number | undefined): ReactElement {
    const command = isCommand(option)
    const selected = isRowSelected(dropdown, option)
    const text = <MarkedText text={option.label} search={command ? '' : search} lines={lines} />
    return (
      <Row
        {...optionProps(dropdown, option)}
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

      <ListNotice notice={dropdown.notice} retryLabel={messages.retry} onRetry={handle.retry} />
      {multiple && (
        <DoneButton label={messages.done} onPress={() => send({ type: 'left', reason: 'select' })} />
      )}
    </Popup>
  )
}
