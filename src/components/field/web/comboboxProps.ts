import type {
  ButtonHTMLAttributes,
  ChangeEvent,
  HTMLAttributes,
  InputHTMLAttributes,
  LabelHTMLAttributes,
  MouseEvent,
  Ref,
  RefAttributes,
} from 'react'
import type { KeyPress } from '../../../features/menu/keyToIntent'
import { containClick, containEvent, preventSpaceClick, sendKey } from '../../base/web/events'
import type { Host } from '../../popup/controller'
import type { Parts } from '../../popup/web/parts'
import type { Speech } from './speech'

/** Props that can be spread on any element. */
export type ElementProps<Attributes = HTMLAttributes<HTMLElement>> = Attributes &
  Pick<RefAttributes<never>, 'key'> & { ref?: (element: HTMLElement | null) => void }

/** Merges the caller's props, handlers and ref with the library's. */
export type PropGetter<Attributes> = <Element extends HTMLElement>(
  props?: Attributes & { ref?: Ref<Element> },
) => ElementProps<Attributes>

type ComboboxEvent =
  | { type: 'entered' | 'left'; reason: 'trigger' }
  | { type: 'typed'; text: string }
  | { type: 'keyPressed'; press: KeyPress; kind: 'select' | 'input' }

/** What the markup of a combobox depends on, for a dropdown and a picker alike. */
export interface Combobox {
  id: string
  parts: Parts
  /** The accessible name. */
  name: string
  labelledBy?: string
  open: boolean
  /** The ids of the lists on show, and of the highlighted row. */
  controls: string
  activeId: string | undefined
  inputPlaceholder: string
  /** What the search box shows. */
  inputText: string
  /** That is the chosen label, and nothing that the user has typed. */
  showsValue: boolean
  /** It takes text and has no list, so it is no combobox for now. */
  isTextBox?: boolean
  empty: boolean
  disabled?: boolean
  readOnly?: boolean
  required?: boolean
  invalid?: boolean
  /** It can be focused, to hear why, but not opened. */
  unavailable?: boolean
  loading?: boolean
  speech: Speech
  /** Returns whether the widget has claimed the key. */
  send(event: ComboboxEvent): boolean
}

/** A press on a list, or on a button beside the combobox, leaves focus where it is. */
export const keepFocus = (event: MouseEvent): void => event.preventDefault()

/** A `<label>` around the whole field would pass the click on to the combobox, and toggle it again. */
export function spareLabel(event: MouseEvent): void {
  if (event.currentTarget.closest('label')) event.preventDefault()
}

type StateAttribute = `data-${'open' | 'empty' | 'disabled' | 'readonly' | 'invalid' | 'loading' | 'textbox'}`

/** Only those that hold: each key is copied and visited several times for every field on the page. */
export function stateAttributes(combobox: Combobox): object {
  const attributes: Partial<Record<StateAttribute, ''>> = {}
  if (combobox.open) attributes['data-open'] = ''
  if (combobox.empty) attributes['data-empty'] = ''
  if (combobox.disabled || combobox.unavailable) attributes['data-disabled'] = ''
  if (combobox.readOnly) attributes['data-readonly'] = ''
  if (combobox.invalid) attributes['data-invalid'] = ''
  if (combobox.loading) attributes['data-loading'] = ''
  if (combobox.isTextBox) attributes['data-textbox'] = ''
  return attributes
}

/** Where there is a name, no reference is made to an element that the app may leave out. */
export const nameProps = ({ id, name, labelledBy }: Combobox): HTMLAttributes<HTMLElement> =>
  name && !labelledBy ? { 'aria-label': name } : { 'aria-labelledby': labelledBy ?? `${id}-label` }

/** Firefox keeps an old description when another element takes over its id, so each message has its own. */
export const messageId = ({ id, speech }: Pick<Combobox, 'id' | 'speech'>): string =>
  speech.turn ? `${id}-message-${speech.turn}` : `${id}-message`

/** Only those that hold, as for `stateAttributes`. `Object.assign` joins this many keys far quicker than a spread. */
function sharedProps(combobox: Combobox): HTMLAttributes<HTMLElement> & { disabled?: boolean } {
  const { id, open, activeId, disabled } = combobox
  const props: ReturnType<typeof sharedProps> = combobox.isTextBox
    ? { id }
    : { id, role: 'combobox', 'aria-haspopup': 'listbox', 'aria-expanded': open }
  if (open) props['aria-controls'] = combobox.controls
  if (activeId) props['aria-activedescendant'] = activeId
  if (combobox.speech.describes) props['aria-describedby'] = messageId(combobox)
  if (disabled || combobox.unavailable) props['aria-disabled'] = true
  if (combobox.readOnly) props['aria-readonly'] = true
  if (combobox.required) props['aria-required'] = true
  if (combobox.invalid) props['aria-invalid'] = true
  if (disabled) props.disabled = true
  return Object.assign(props, combobox.speech.focusProps, nameProps(combobox), stateAttributes(combobox))
}

/** Typing then replaces the chosen label, and is not added to it. */
function selectLabel({ parts, showsValue }: Combobox): void {
  const input = parts.elements.input as HTMLInputElement | null | undefined
  // Selecting would take focus in some browsers.
  if (showsValue && input && (input.getRootNode() as Document).activeElement === input) input.select?.()
}

/** A field that a jump in DevTools has mounted leaves focus on whatever made the jump. */
export const takesFocus = ({ latest, connected }: Host<{ props: { autoFocus?: boolean } }>): boolean =>
  Boolean(latest.props.autoFocus) && !connected.connection.isTimeTravelling()

/** Gives a combobox focus as it mounts, if asked to, and selects its label whenever that comes back into the box. */
export function followCombobox(
  host: Host<Combobox & { props: { autoFocus?: boolean } }>,
  getControl: () => HTMLElement | null | undefined,
): void {
  let shown: Combobox | undefined
  let hasMounted = false
  host.listen({
    laidOut() {
      const { latest } = host
      const { showsValue, inputText, open } = latest
      if (showsValue !== shown?.showsValue || inputText !== shown.inputText || open !== shown.open)
        selectLabel(latest)
      shown = latest
    },
    // React's own `autoFocus` knows only buttons and inputs, and comes before a field can hear that focus has opened it.
    painted() {
      const control = !hasMounted && takesFocus(host) && getControl()
      // A hidden level has no element yet.
      hasMounted ||= Boolean(getControl())
      if (!control) return
      // A <dialog> that is shown later looks for it.
      control.setAttribute('autofocus', '')
      control.focus()
    },
  })
}

/** A label that is cut off can be read whole by resting the pointer on it. Any other needs no tooltip. */
export function offerWholeText({ currentTarget: element }: MouseEvent<HTMLElement>): void {
  const text = element.textContent || (element as HTMLInputElement).value
  const isCut = element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight + 2
  if (text && isCut) element.title = text
  else element.removeAttribute('title')
}

export function toggleByPress(combobox: Combobox): void {
  if (!combobox.open) selectLabel(combobox)
  combobox.send({ type: combobox.open ? 'left' : 'entered', reason: 'trigger' })
}

export function triggerProps(combobox: Combobox): ElementProps<ButtonHTMLAttributes<HTMLElement>> {
  const { parts } = combobox
  const own: ReturnType<typeof triggerProps> = {
    ref: parts.ref('trigger'),
    type: 'button',
    tabIndex: combobox.disabled ? undefined : 0,
    onClick(event) {
      containClick(event)
      // Safari does not focus a button that is clicked.
      parts.control()?.focus()
      toggleByPress(combobox)
    },
    onKeyDown: (event) =>
      sendKey(event, (press) => combobox.send({ type: 'keyPressed', press, kind: 'select' })),
    onKeyUp: preventSpaceClick,
  }
  return Object.assign(sharedProps(combobox), own)
}

/** Chromium and WebKit would drop the selection after a click on selected text. */
function keepSelection(event: MouseEvent): void {
  if (!event.button) event.preventDefault()
}

const SEARCH_BOX = {
  'aria-autocomplete': 'list',
  autoCapitalize: 'off',
  autoCorrect: 'off',
  spellCheck: false,
}

export function inputProps(combobox: Combobox): ElementProps<InputHTMLAttributes<HTMLElement>> {
  const own: ReturnType<typeof inputProps> = {
    ref: combobox.parts.ref('input'),
    type: 'text',
    autoComplete: 'off',
    value: combobox.inputText,
    placeholder: combobox.inputPlaceholder,
    readOnly: combobox.readOnly || (combobox.unavailable && !combobox.loading && !combobox.open),
    // A search is no change to the form around it.
    onInput: containEvent,
    onChange(event) {
      containEvent(event)
      combobox.send({ type: 'typed', text: (event as ChangeEvent<HTMLInputElement>).target.value })
    },
    onFocus(event) {
      combobox.speech.focusProps.onFocus?.(event)
      selectLabel(combobox)
    },
    onMouseUp: combobox.showsValue && combobox.inputText ? keepSelection : undefined,
    onClick(event) {
      containClick(event)
      selectLabel(combobox)
      if (!combobox.open) combobox.send({ type: 'entered', reason: 'trigger' })
    },
    onKeyDown: (event) =>
      sendKey(event, (press) => combobox.send({ type: 'keyPressed', press, kind: 'input' })),
  }
  return Object.assign(sharedProps(combobox), own, combobox.isTextBox ? undefined : SEARCH_BOX)
}

export const labelProps = ({ id, parts }: Combobox): ElementProps<LabelHTMLAttributes<HTMLElement>> => ({
  ref: parts.ref('label'),
  id: `${id}-label`,
  htmlFor: id,
  // As with a <select>, the label focuses the field and does not open it.
  onClick(event) {
    event.preventDefault()
    parts.control()?.focus()
  },
})
