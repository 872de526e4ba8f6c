import type { ReactElement, ReactNode } from 'react'
import { Pressable, ScrollView, Text, View, type StyleProp, type ViewStyle } from 'react-native'
import { actionOf } from '../menu'
import { useMessages, type Messages } from '../../base/messages'
import { Surround } from '../../base/surroundings'
import { Link } from '../../base/native/buttons'
import { Icon } from '../../base/native/Icon'
import { Popup, type PopupOptions } from '../../popup/native/Popup'
import { asText, Row } from '../../list/native/Row'
import { ThemeProvider, useTheme, type ThemeProps } from '../../base/native/theme'
import { useNativeMenu, type MenuHandle, type MenuTriggerProps, type UseMenuOptions } from './useMenu'

/** What `Menu` takes. */
export interface MenuProps extends UseMenuOptions, PopupOptions, ThemeProps {
  /** The name of the menu, and the text of its button. */
  label: string
  /** The button's content in place of the label, or a function that renders a `Pressable` of your own. */
  trigger?: ReactNode | ((props: MenuTriggerProps) => ReactNode)
  /** For the button. */
  style?: StyleProp<ViewStyle>
  /** For the button. */
  testID?: string
  /** Replaces strings for this menu. */
  messages?: Partial<Messages>
  /** In place of `items`: a panel of any content. */
  children?: ReactNode | ((menu: MenuHandle) => ReactNode)
}

/** Milliseconds to wait for a `Modal` that never says that it has gone, such as a test's. */
const PATIENCE = { still: 250, animated: 1000 }

function Items({ handle }: { handle: MenuHandle }): ReactNode {
  const { styles, colors } = useTheme()
  return handle.items.map((entry, index) => {
    const item = actionOf(entry)
    if (!item) return <View key={index} role="separator" style={styles.separator} />
    const after = (
      <>
        {item.hint ? asText(item.hint, styles.hint) : null}
        {item.checked && <Icon name="check" color={colors.accent} />}
        {item.items && <Icon name="forward" />}
      </>
    )
    const before = item.icon ? <View aria-hidden>{asText(item.icon, styles.optionText)}</View> : null
    return (
      <Row key={index} {...handle.getItemProps({ index })} {...{ before, after }}>
        {item.label}
      </Row>
    )
  })
}

function MenuButton(props: MenuProps): ReactElement {
  const { label, trigger, contextMenu, disabled, items, presentation, modalProps, children } = props
  const { styles } = useTheme()
  const messages = useMessages(props.messages)
  const patience = (modalProps?.animationType ?? 'none') === 'none' ? PATIENCE.still : PATIENCE.animated
  const { handle, dismiss, isGoing, onGone } = useNativeMenu({ ...props, patience })
  const { submenu } = handle
  const triggerProps = handle.getTriggerProps()
  return (
    <>
      {typeof trigger === 'function' ? (
        trigger(triggerProps)
      ) : (
        <Pressable
          {...triggerProps}
          testID={props.testID}
          style={({ pressed }) => [
            !contextMenu && styles.button,
            (pressed || disabled) && styles.disabled,
            props.style,
          ]}
        >
          {asText(trigger ?? label, styles.buttonText)}
        </Pressable>
      )}
      {(handle.open || isGoing) && (
        <Popup
          {...{ presentation, modalProps, label }}
          trigger={triggerProps.ref}
          closeLabel={messages.close}
          visible={handle.open}
          onDismiss={dismiss}
          onGone={onGone}
        >
          {(submenu || presentation === 'sheet') && (
            <View style={styles.header}>
              {submenu && <Link back label={messages.back} onPress={handle.back} />}
              <Text role="heading" style={styles.title}>
                {submenu?.label ?? label}
              </Text>
            </View>
          )}
          <ScrollView
            key={submenu?.label}
            role={items && 'menu'}
            aria-label={items && (submenu?.label ?? label)}
            keyboardShouldPersistTaps="handled"
            contentContainerStyle={!items && styles.panel}
          >
            <Surround parentMenu={handle.id}>
              {items ? (
                <Items handle={handle} />
              ) : (
                asText(typeof children === 'function' ? children(handle) : children, styles.optionText)
              )}
            </Surround>
          </ScrollView>
        </Popup>
      )}
    </>
  )
}

/** A menu of actions, links, checkbox and radio items and submenus, or a panel of any content. */
export function Menu(props: MenuProps): ReactElement {
  return (
    <ThemeProvider {...props}>
      <MenuButton {...props} />
    </ThemeProvider>
  )
}
