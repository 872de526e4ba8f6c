import { useEffect, useMemo, useRef, useState, type ReactElement, type ReactNode } from 'react'
import {
  ActivityIndicator,
  FlatList,
  Platform,
  Text,
  TextInput,
  useWindowDimensions,
  View,
  type PressableProps,
  type Role,
  type TextInputProps,
} from 'react-native'
import type { Option } from '../../../features/options/option'
import { splitAtMatches } from '../../../features/search/splitAtMatches'
import type { Notice } from '../../base/messages'
import { CheckBox, Icon, Link, Tappable } from '../../base/native/controls'
import { TARGET, useTheme } from '../../base/native/theme'
import type { PopupOptions } from '../../popup/native/Popup'

interface RowProps extends Omit<PressableProps, 'children' | 'style'> {
  highlighted?: boolean
  /** Gives it a check box. */
  box?: boolean | 'mixed'
  /** It ends in a tick, or in an arrow. */
  ticked?: boolean
  leads?: boolean
  before?: ReactNode
  after?: ReactNode
  children: ReactNode
}

/** One line of a list or a menu. */
export function Row({ highlighted, box, ticked, leads, before, after, ...props }: RowProps): ReactElement {
  const { styles, colors } = useTheme()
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
      {box === undefined ? before : <CheckBox checked={box} />}
      <View style={{ flex: 1 }}>{asText(props.children, styles.optionText)}</View>
      {after}
      {ticked && <Icon name="check" color={colors.accent} />}
      {leads && <Icon name="forward" />}
    </Tappable>
  )
}

/** The app may give bare text wherever it gives a node, which React Native would throw for. */
export const asText = (node: ReactNode, style: object): ReactNode =>
  typeof node === 'string' || typeof node === 'number' ? <Text style={style}>{node}</Text> : node

/** A label with what the search matched marked. */
export function MarkedText({
  text,
  search,
  lines,
}: {
  text: string
  search: string
  lines?: number
}): ReactElement {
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

/** Renders a row's content. `label` is the option's, with what the search matched marked. */
export type RenderOption<O> = (option: O, state: { label: ReactNode; selected: boolean }) => ReactNode

/** How an open list looks. */
export interface ListOptions extends PopupOptions {
  /** Gives every row this height. Default: rows fit their content, except in a long list. */
  rowHeight?: number
  /** For the search box, such as `autoFocus`. */
  searchProps?: Omit<TextInputProps, 'value' | 'onChangeText'>
}

interface OptionListProps {
  label: string
  rows: readonly Option[]
  /** The row that it opens at. */
  chosen: Option | undefined
  rowHeight: number | undefined
  /** Its rows are check boxes and buttons, and not options. */
  plain?: boolean
  /** `lines` limits the label where rows have one height. */
  renderRow(option: Option, lines: number | undefined): ReactElement
  /** It may be called again before the page has come, or when there is no more. */
  onEndReached(): void
}

/** Up to this many rows render whole, and wrap. Any more have one height, so that the list can open at any of them. */
const SHORT_LIST = 60
/** Rows on show above the chosen one. */
const LEAD = 2
/** Only react-native-web knows a listbox. */
const LIST_ROLE = (Platform.OS === 'web' ? 'listbox' : 'list') as Role

/** An option, or the heading of a group. */
type Entry = Option | string

const withHeadings = (rows: readonly Option[]): readonly Entry[] =>
  rows.some((row) => row.group)
    ? rows.flatMap((row, index) =>
        row.group && row.group !== rows[index - 1]?.group ? [row.group, row] : row,
      )
    : rows

/** A search may show a group twice, so a heading is known by its place. */
const keyOf = (entry: Entry, index: number): string =>
  typeof entry === 'string' ? `group:${index}` : `value:${entry.value}`

function VirtualList(props: OptionListProps): ReactElement {
  const { label, rows, chosen, plain, renderRow, onEndReached } = props
  const { styles } = useTheme()
  const { fontScale } = useWindowDimensions()
  const list = useRef<FlatList<Entry>>(null)
  const entries = useMemo(() => withHeadings(rows), [rows])
  // Decided once, so that neither a choice nor the next page moves the list.
  const [{ long, wanted }] = useState(() => ({
    long: rows.length > SHORT_LIST,
    wanted: chosen ? entries.indexOf(chosen) - LEAD : 0,
  }))
  const height = props.rowHeight ?? (long ? Math.max(TARGET, Math.ceil(22 * fontScale) + 12) : undefined)
  const first = wanted > 0 && wanted < entries.length ? wanted : undefined

  const revealed = useRef(false)
  function reveal(contentHeight: number): void {
    if (revealed.current || height || !first || !contentHeight) return
    revealed.current = true
    // Rows that wrap are rare enough for the average to land near, and an offset cannot be out of range.
    list.current?.scrollToOffset({ offset: (contentHeight / entries.length) * first, animated: false })
  }

  return (
    <FlatList
      ref={list}
      role={plain ? 'group' : LIST_ROLE}
      aria-label={label}
      data={entries}
      keyExtractor={keyOf}
      renderItem={({ item }) =>
        typeof item === 'string' ? (
          <View style={{ height, justifyContent: 'flex-end' }}>
            <Text role="heading" numberOfLines={height && 1} style={styles.group}>
              {item}
            </Text>
          </View>
        ) : (
          <View style={{ height }}>{renderRow(item, height && (props.rowHeight ? undefined : 1))}</View>
        )
      }
      getItemLayout={height ? (_, index) => ({ index, length: height, offset: height * index }) : undefined}
      initialScrollIndex={height ? first : undefined}
      initialNumToRender={height ? 16 : Math.min(entries.length, 2 * SHORT_LIST)}
      windowSize={9}
      onContentSizeChange={(_, contentHeight) => reveal(contentHeight)}
      onEndReached={onEndReached}
      onEndReachedThreshold={0.5}
      keyboardShouldPersistTaps="always"
      keyboardDismissMode={Platform.OS === 'web' ? 'none' : 'on-drag'}
      nestedScrollEnabled
    />
  )
}

/** Give it a new `key` for other rows: it scrolls to the chosen one only as its first rows appear. */
export function OptionList(props: OptionListProps): ReactElement | null {
  const { length } = props.rows
  const endedAt = useRef(0)
  function reachEnd(): void {
    endedAt.current = length
    props.onEndReached()
  }
  // After a page that adds no row, as under a search, the list is still at its end but does not say so again.
  useEffect(() => {
    if (length === endedAt.current) reachEnd()
  })
  return length ? <VirtualList {...props} onEndReached={reachEnd} /> : null
}

/** The text box above a list. */
export function SearchBox({ style, ...props }: TextInputProps): ReactElement {
  const { styles, colors } = useTheme()
  return (
    <TextInput
      placeholderTextColor={colors.muted}
      clearButtonMode="while-editing"
      // In landscape, Android would cover the list with an editor of its own.
      disableFullscreenUI
      {...props}
      style={[styles.search, style]}
    />
  )
}
