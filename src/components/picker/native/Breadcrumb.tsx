import { Fragment, useRef, type ComponentRef, type ReactElement } from 'react'
import { ScrollView, Text, View } from 'react-native'
import type { Picker } from '../usePicker'
import { Link } from '../../base/native/buttons'
import { Icon } from '../../base/native/Icon'
import { useTheme } from '../../base/native/theme'

/** Back, the steps so far and the name of this one. It keeps to one line, so that the rows under it stay put. */
export function Breadcrumb({ picker }: { picker: Picker }): ReactElement {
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
          {columns[active]?.level.label}
        </Text>
      </ScrollView>
    </View>
  )
}
