import type { ReactElement, ReactNode } from 'react'
import { ActivityIndicator, Text, View, type PressableProps } from 'react-native'
import { splitAtMatches } from '../../../features/search/splitAtMatches'
import { Link, Tappable } from '../../base/native/buttons'
import { useTheme } from '../../base/native/theme'
import type { Notice } from '../../base/messages'

interface RowProps extends Omit<PressableProps, 'children' | 'style'> {
  highlighted?: boolean
  before?: ReactNode
  after?: ReactNode
  children: ReactNode
}

/** One line of a list or a menu. */
export function Row({ highlighted, before, after, children, ...props }: RowProps): ReactElement {
  const { styles } = useTheme()
  return (
    <Tappable
      {...props}
      style={({ pressed }) => [
        { flexGrow: 1, flexShrink: 1 },
        styles.option,
        highlighted && styles.optionSelected,
        pressed && styles.pressed,
        props.disabled && styles.disabled,
      ]}
    >
      {before}
      <View style={{ flex: 1 }}>{asText(children, styles.optionText)}</View>
      {after}
    </Tappable>
  )
}

/** The app may give bare text wherever it gives a node, which React Native would throw for. */
export const asText = (node: ReactNode, style: object): ReactNode =>
  typeof node === 'string' || typeof node === 'number' ? <Text style={style}>{node}</Text> : node

interface MarkedTextProps {
  text: string
  search: string
  lines?: number
}

/** A label with what the search matched marked. */
export function MarkedText({ text, search, lines }: MarkedTextProps): ReactElement {
  const { styles } = useTheme()
  const parts = splitAtMatches(text, search)
  return (
    <Text style={styles.optionText} numberOfLines={lines}>
      {parts.map((part, index) =>
        index % 2 ? (
          <Text key={index} style={styles.match}>
            {part}
          </Text>
        ) : (
          part
        ),
      )}
    </Text>
  )
}

interface NoticeProps {
  notice: Notice | undefined
  /** It stands out as an error does. */
  stressed?: boolean
  retryLabel: string
  onRetry(): void
}

/** A notice's text and, after a failure, the link that tries again. */
export function NoticeText({ notice, stressed, retryLabel, onRetry }: NoticeProps): ReactElement {
  const { styles } = useTheme()
  const failed = notice?.kind === 'error'
  return (
    <>
      {notice && <Text style={[styles.message, (failed || stressed) && styles.error]}>{notice.text}</Text>}
      {failed && <Link label={retryLabel} onPress={onRetry} />}
    </>
  )
}

/** What an open list says in place of its rows, or after them. */
export function ListNotice(props: NoticeProps): ReactElement | null {
  const { styles, colors } = useTheme()
  if (!props.notice) return null
  return (
    <View style={styles.notice}>
      {props.notice.kind === 'loading' && <ActivityIndicator aria-hidden color={colors.muted} />}
      <NoticeText {...props} />
    </View>
  )
}
