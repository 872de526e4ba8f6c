import { createContext, useContext, useEffect, type RefObject } from 'react'
import { useLatest } from '../../base/commitHooks'
import type { Notice } from '../../base/messages'
import type { ViewInstance } from '../../popup/native/screenReader'

/** A closed dropdown or picker, as its views need it. */
export interface Combobox {
  ref: RefObject<ViewInstance | null>
  label: string
  text: string | undefined
  /** The text is a path, whose end says the most and must not be cut. */
  isPath?: boolean
  placeholder: string
  message: Notice | undefined
  open: boolean
  invalid: boolean
  disabled?: boolean
  /** It does not open now, but a tap says why. */
  unavailable?: boolean
  loading?: boolean
  onPress(): void
}

/** The props for the `Pressable` that opens a list. */
export interface TriggerProps {
  ref: RefObject<ViewInstance | null>
  role: 'combobox'
  'aria-label': string
  'aria-valuetext': string
  'aria-expanded': boolean
  'aria-disabled': boolean
  'aria-busy': boolean
  accessibilityHint: string | undefined
  disabled: boolean | undefined
  onPress(): void
}

export const triggerProps = (combobox: Combobox): TriggerProps => ({
  ref: combobox.ref,
  role: 'combobox',
  'aria-label': combobox.label,
  'aria-valuetext': combobox.text ?? combobox.placeholder,
  'aria-expanded': combobox.open,
  'aria-disabled': Boolean(combobox.disabled || combobox.unavailable),
  'aria-busy': Boolean(combobox.loading),
  accessibilityHint: combobox.message?.text,
  // `false` would overrule `aria-disabled`.
  disabled: combobox.disabled || undefined,
  onPress: combobox.onPress,
})

/** The props for the `TextInput` that searches a list. */
export interface SearchProps {
  role: 'searchbox'
  'aria-label': string
  placeholder: string
  value: string
  onChangeText(text: string): void
  autoCapitalize: 'none'
  autoCorrect: false
  enterKeyHint: 'search' | 'done'
  /** Where it takes text of the user's own. */
  onSubmitEditing?(): void
  submitBehavior?: 'submit'
}

export const searchProps = (name: string, value: string, search: (text: string) => void): SearchProps => ({
  role: 'searchbox',
  'aria-label': name,
  placeholder: name,
  value,
  onChangeText: (text) => search(text),
  autoCapitalize: 'none',
  autoCorrect: false,
  enterKeyHint: 'search',
})

/** The props for the `TextInput` of a field that takes text and has no list. */
export interface TextBoxProps {
  ref(input: unknown): void
  'aria-label': string
  accessibilityHint: string | undefined
  placeholder: string
  value: string
  editable: boolean
  /** With `multiple`, the keyboard stays for the next chip. */
  submitBehavior: 'submit' | undefined
  onChangeText(text: string): void
  onSubmitEditing(): void
  onBlur(): void
}

/** Stands in for the browser's form validation. */
export interface FormChecks {
  /** Submit was pressed too early, so fields show what is missing. */
  refused: boolean
  /** In the order that they mounted. */
  fields: Set<{ readonly current: FieldCheck }>
}

interface FieldCheck {
  problem: string | undefined
  /** Set while it holds text that is not its value. A tap on a button does not take focus from a text box. */
  text: { commit(): void; discard(): void } | undefined
}

export const FormChecksContext = /* @__PURE__ */ createContext<FormChecks | undefined>(undefined)

/** Tells the form around a field why it cannot be submitted. Returns that problem once it should be shown. */
export function useFormCheck(problem: string | undefined, text?: FieldCheck['text']): string | undefined {
  const { refused, fields } = useContext(FormChecksContext) ?? {}
  const latest = useLatest({ problem, text })
  useEffect(() => {
    fields?.add(latest)
    return () => void fields?.delete(latest)
  }, [fields, latest])
  return refused ? problem : undefined
}
