import { useEffect, useMemo, useReducer, useRef, useState, type ReactElement, type ReactNode } from 'react'
import { View, type StyleProp, type ViewStyle } from 'react-native'
import { definitionOf, type AnyCascade, type Cascade } from '../../../features/cascade/cascade'
import type { LevelTypes } from '../../../features/cascade/levelChain'
import { own } from '../../../features/json'
import { useMessages, type Messages } from '../../base/messages'
import { useForm, type DraftOptions } from '../useForm'
import type { CascadeHandle, CascadeOptions } from '../../cascade/useCascade'
import { Surround } from '../../base/surroundings'
import { Button } from '../../base/native/controls'
import { CascadeSelect, type LevelProps } from './CascadeSelect'
import { FormChecksContext, type FormChecks } from '../../field/native/combobox'
import type { PopupOptions } from '../../popup/native/Popup'
import { announce } from '../../popup/native/screenReader'
import { ThemeProvider, useTheme, type ThemeProps } from '../../base/native/theme'

/** What `CascadeForm` takes beside the cascade. */
export interface CascadeFormProps<Levels extends LevelTypes, Values, Input>
  extends CascadeOptions<Values, Input>, DraftOptions, ThemeProps, Pick<PopupOptions, 'presentation'> {
  /** Called only when everything needed is chosen. */
  onSubmit?: (values: Values) => unknown
  /** Makes every field searchable. */
  searchable?: boolean
  /** Props for single fields, by level name. */
  fields?: { [Name in keyof Levels]?: LevelProps<Levels[Name]> }
  /** Replaces strings for the whole form. */
  messages?: Partial<Messages>
  /** Replaces the fields and the buttons. A function receives what `useCascade` returns, and `submit`. */
  children?: ReactNode | ((form: CascadeHandle<Levels, Values, Input> & { submit(): void }) => ReactNode)
  /** For the view around the form. */
  style?: StyleProp<ViewStyle>
  /** For the view around the form. */
  testID?: string
}

type AnyProps = CascadeFormProps<LevelTypes, unknown, unknown> & { cascade: AnyCascade }

function Form(props: AnyProps): ReactElement {
  const { cascade, onSubmit, searchable, presentation, fields, children } = props
  const { styles } = useTheme()
  const messages = useMessages(props.messages)
  const { handle: form, looksReady, surroundings, submit: trySubmit } = useForm(props)
  const [mounted] = useState<FormChecks['fields']>(() => new Set())
  const [refused, setRefused] = useState(false)
  const checks = useMemo(() => ({ refused, fields: mounted }), [refused, mounted])

  function send(): void {
    const problem = [...mounted].find(({ current }) => current.problem)?.current.problem
    const ready = !problem && trySubmit()
    setRefused(!ready)
    if (ready) onSubmit?.(ready.values)
    else if (problem) announce(problem)
  }
  // Typed text is committed first, and the form is judged once that has rendered.
  const [lateSubmits, submitLate] = useReducer((count: number) => count + 1, 0)
  // Effects run again when a hidden screen comes back, and each submit must be sent only once.
  const sent = useRef(0)
  useEffect(() => {
    if (sent.current === lateSubmits) return
    sent.current = lateSubmits
    send()
  })
  function submit(): void {
    const texts = [...mounted].flatMap(({ current }) => current.text ?? [])
    for (const text of texts) text.commit()
    if (texts.length) submitLate()
    else send()
  }
  function reset(): ReturnType<typeof form.reset> {
    setRefused(false)
    for (const { current } of mounted) current.text?.discard()
    return form.reset()
  }

  // A hidden level's field stays mounted, since problems are announced in the order that the fields mounted.
  const { tree, graph } = definitionOf(cascade)
  const levels = tree ? form.levels : graph.map(({ name }) => name)
  const standard = (): ReactElement => (
    <>
      {levels.map((level) => (
        <CascadeSelect
          key={level}
          {...{ cascade, level, searchable, presentation }}
          {...own(fields, level)}
        />
      ))}
      <View style={styles.actions}>
        <Button label={messages.reset} onPress={reset} />
        <Button label={messages.submit} onPress={submit} primary unready={!looksReady} />
      </View>
    </>
  )
  return (
    <View style={[styles.form, props.style]} testID={props.testID}>
      <Surround messages={messages} {...surroundings}>
        <FormChecksContext.Provider value={checks}>
          {typeof children === 'function' ? children({ ...form, reset, submit }) : (children ?? standard())}
        </FormChecksContext.Provider>
      </Surround>
    </View>
  )
}

/** Every level of a cascade with Reset and Submit, or a form around your own children. */
export function CascadeForm<Levels extends LevelTypes, Values, Input>(
  props: { cascade: Cascade<Levels, Values, Input> } & NoInfer<CascadeFormProps<Levels, Values, Input>>,
): ReactElement
export function CascadeForm(props: AnyProps): ReactElement {
  return (
    <ThemeProvider {...props}>
      <Form {...props} />
    </ThemeProvider>
  )
}
