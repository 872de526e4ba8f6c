import type { ReactElement, ReactNode } from 'react'
import { TextInput, View } from 'react-native'
import { useTheme } from '../../base/native/theme'
import type { Combobox, TextBoxProps } from './comboboxProps'

interface OwnProps {
  combobox: Combobox
  inputProps: TextBoxProps
  chips: ReactNode
  testID: string | undefined
}

/** Stands in the trigger's place, where a field takes text and has no list. */
export function TextBox({ combobox, inputProps, chips, testID }: OwnProps): ReactElement {
  const { styles, colors } = useTheme()
  return (
    <View
      style={[
        styles.control,
        { flexWrap: 'wrap', gap: 6 },
        combobox.invalid && styles.controlInvalid,
        combobox.disabled && styles.disabled,
      ]}
    >
      {chips}
      <TextInput
        {...inputProps}
        testID={testID}
        placeholderTextColor={colors.muted}
        style={[styles.value, { alignSelf: 'stretch', minWidth: 80, padding: 0 }]}
      />
    </View>
  )
}
