import { createContext, useContext, useMemo, type ReactElement, type ReactNode } from 'react'
import { StyleSheet, useColorScheme, type StyleProp } from 'react-native'
import type { TextStyle, ViewStyle } from 'react-native'
import { fail } from '../../../features/report'

/** The colours that every style is made from. */
interface Colors {
  /** Highlights and choices. */
  accent: string
  /** Text on the accent. */
  onAccent: string
  /** Behind a chosen or pressed row. */
  tint: string
  /** Backgrounds. */
  surface: string
  /** Labels and values. */
  text: string
  /** Placeholders and hints. */
  muted: string
  /** Outlines of fields. */
  border: string
  /** Dividers. */
  line: string
  /** Errors. */
  danger: string
  /** Over the screen, behind a sheet. */
  scrim: string
}

const LIGHT: Colors = {
  accent: '#4f46e5',
  onAccent: '#fff',
  tint: '#eeedfc',
  surface: '#fff',
  text: '#181a22',
  muted: '#5b6070',
  border: '#8b90a0',
  line: '#d6d8de',
  danger: '#c0262d',
  scrim: '#181a2273',
}

const DARK: Colors = {
  accent: '#a5b4fc',
  onAccent: '#17153a',
  tint: '#2c2f40',
  surface: '#1b1d26',
  text: '#eceef4',
  muted: '#a4a9ba',
  border: '#6d7286',
  line: '#383b48',
  danger: '#ff9b9b',
  scrim: '#000000a6',
}

type ViewPart =
  | 'form'
  | 'field'
  | 'control'
  | 'controlOpen'
  | 'controlInvalid'
  | 'disabled'
  | 'chip'
  | 'popover'
  | 'sheet'
  | 'inline'
  | 'header'
  | 'option'
  | 'optionSelected'
  | 'pressed'
  | 'separator'
  | 'panel'
  | 'notice'
  | 'actions'
  | 'button'
  | 'primaryButton'
  | 'link'

type TextPart =
  | 'label'
  | 'value'
  | 'placeholder'
  | 'chipText'
  | 'message'
  | 'error'
  | 'title'
  | 'search'
  | 'optionText'
  | 'match'
  | 'group'
  | 'hint'
  | 'buttonText'
  | 'primaryButtonText'
  | 'linkText'

/** A style for each part of the components. */
type PartStyles = Record<ViewPart, ViewStyle> & Record<TextPart, TextStyle>

/** The least height of anything that is tapped. Larger text makes it grow. */
export const TARGET = 48

function defaultStyles(colors: Colors): PartStyles {
  const { accent, onAccent, tint, surface, text, muted, border, line, danger } = colors
  const row: ViewStyle = { flexDirection: 'row', alignItems: 'center', minHeight: TARGET }
  const box: ViewStyle = { backgroundColor: surface, borderWidth: 1, borderColor: border, borderRadius: 10 }
  const body: TextStyle = { fontSize: 16, color: text }
  return {
    form: { gap: 4 },
    field: {},
    label: { fontSize: 14, fontWeight: '600', color: text, marginBottom: 6 },
    control: { ...row, ...box, paddingHorizontal: 14, paddingVertical: 8, gap: 10 },
    controlOpen: { borderColor: accent },
    controlInvalid: { borderColor: danger },
    disabled: { opacity: 0.55 },
    value: { ...body, flex: 1 },
    placeholder: { color: muted },
    chip: {
      minHeight: 32,
      flexShrink: 1,
      justifyContent: 'center',
      paddingHorizontal: 10,
      borderRadius: 7,
      backgroundColor: tint,
    },
    chipText: { ...body, fontSize: 14 },
    message: { fontSize: 14, color: muted, flexShrink: 1 },
    error: { color: danger },

    popover: { ...box, overflow: 'hidden', boxShadow: '0 8px 24px #00000033' },
    sheet: { backgroundColor: surface, paddingTop: 6, borderTopLeftRadius: 18, borderTopRightRadius: 18 },
    inline: { ...box, height: 360, overflow: 'hidden' },
    header: { ...row, paddingHorizontal: 6, borderBottomWidth: 1, borderColor: line },
    title: { ...body, fontWeight: '600', padding: 10, flexShrink: 1 },
    search: { ...body, ...box, minHeight: 44, margin: 8, paddingHorizontal: 10, borderRadius: 8 },
    option: { ...row, paddingHorizontal: 16, paddingVertical: 6, gap: 12 },
    optionSelected: { backgroundColor: tint },
    pressed: { backgroundColor: line },
    optionText: body,
    match: { fontWeight: '700', color: accent },
    group: { fontSize: 13, fontWeight: '600', color: muted, paddingHorizontal: 16, paddingVertical: 8 },
    hint: { fontSize: 14, color: muted },
    separator: { height: 1, marginVertical: 4, backgroundColor: line },
    panel: { padding: 16 },
    notice: { ...row, paddingHorizontal: 16, paddingVertical: 6, gap: 10 },

    actions: { flexDirection: 'row', flexWrap: 'wrap', justifyContent: 'flex-end', gap: 10 },
    button: { ...row, ...box, justifyContent: 'center', paddingHorizontal: 20, paddingVertical: 8 },
    buttonText: { ...body, fontWeight: '600' },
    primaryButton: { backgroundColor: accent, borderColor: accent },
    primaryButtonText: { color: onAccent },
    link: { ...row, paddingHorizontal: 10, gap: 6 },
    linkText: { ...body, color: accent, flexShrink: 1 },
  }
}

/** How components look. `ThemeProvider` takes these, and so does each component. */
export interface ThemeProps {
  /** Default: the device's. */
  colorScheme?: 'light' | 'dark'
  /** Replaces colours. */
  colors?: Partial<Colors>
  /** Adds to the styles of parts. */
  styles?: { [Part in keyof PartStyles]?: StyleProp<PartStyles[Part]> }
  /** The safe area that an open list keeps to, such as `useSafeAreaInsets()`. Default: room for any phone's bars. */
  insets?: { top: number; bottom: number }
}

interface Theme {
  colors: Colors
  styles: PartStyles
  insets: { top: number; bottom: number }
  /** What the providers above have said, outermost first. */
  layers: readonly ThemeProps[]
}

const ThemeContext = /* @__PURE__ */ createContext<Theme | undefined>(undefined)

function buildTheme(layers: readonly ThemeProps[], deviceIsDark: boolean): Theme {
  const scheme = layers.reduce(
    (last, { colorScheme }) => colorScheme ?? last,
    deviceIsDark ? 'dark' : 'light',
  )
  const colors = layers.reduce(
    (last, layer) => ({ ...last, ...layer.colors }),
    scheme === 'dark' ? DARK : LIGHT,
  )
  const insets = layers.reduce((last, layer) => layer.insets ?? last, { top: 60, bottom: 48 })
  const styles = defaultStyles(colors)
  for (const [part, style] of layers.flatMap((layer) => Object.entries(layer.styles ?? {}))) {
    if (!(part in styles))
      fail(`\`styles\` has no part "${part}".`, `Use one of ${Object.keys(styles).join(', ')}.`)
    Object.assign(styles[part as keyof PartStyles], StyleSheet.flatten(style))
  }
  return { colors, styles, insets, layers }
}

/** Sets the look of every component below it. It is optional: each component takes the same props. */
export function ThemeProvider({ children, ...props }: ThemeProps & { children?: ReactNode }): ReactElement {
  const { colorScheme, colors, styles, insets } = props
  const outer = useContext(ThemeContext)
  const deviceIsDark = useColorScheme() === 'dark'
  const theme = useMemo(
    () =>
      outer && !(colorScheme || colors || styles || insets)
        ? outer
        : buildTheme([...(outer?.layers ?? []), { colorScheme, colors, styles, insets }], deviceIsDark),
    [outer, colorScheme, colors, styles, insets, deviceIsDark],
  )
  return <ThemeContext.Provider value={theme}>{children}</ThemeContext.Provider>
}

/** For the parts. Each public component puts a provider around them. */
export const useTheme = (): Theme => useContext(ThemeContext)!
