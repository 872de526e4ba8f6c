import { useEffect, type HTMLAttributes, type MouseEvent } from 'react'
import { useSelector } from '../../base/storeHooks'
import type { AnyCascade } from '../../../features/cascade/cascade'
import { NONE, type Option } from '../../../features/options/option'
import type { Notice } from '../../base/notice'
import { sendKey } from '../../base/web/events'
import { useConnection } from '../../cascade/useConnection'
import type { Combobox } from '../../field/web/comboboxProps'
import { useAutoFocus } from '../../field/web/useAutoFocus'
import { useChangeEvent } from '../../field/web/useChangeEvent'
import { useSelectedLabel } from '../../field/web/useSelectedLabel'
import { useSpeech } from '../../field/web/useSpeech'
import { useValidity, type Validity } from '../../field/web/useValidity'
import { rowIdAt } from '../../list/web/optionProps'
import { useMenuLayer } from '../../popup/web/useMenuLayer'
import { useParts } from '../../popup/web/useParts'
import type { PickerOptions } from '../pickerOptions'
import { usePicker, type Picker } from '../usePicker'
import { useNarrowScreen } from './useNarrowScreen'

/** `undefined` stands for the search results. */
export type ListPosition = number | undefined

export const pickerListId = (id: string, position: ListPosition): string =>
  `${id}-list-${position ?? 'results'}`

/** The list that the keyboard is in. */
export const activeRows = ({
  id,
  results,
  columns,
  active,
}: Picker): { listId: string; rows: readonly Option[] } => ({
  listId: pickerListId(id, results ? undefined : active),
  rows: (results ?? columns[active])?.rows ?? NONE,
})

/** A picker on the web, as the library's own parts see it. */
export interface WebPicker {
  picker: Picker
  combobox: Combobox
  /** One level at a time, with Back and a breadcrumb. */
  steps: boolean
  /** The lists on show. */
  positions: readonly ListPosition[]
  /** The line under the field. */
  message: Notice | undefined
  validity: Validity<HTMLInputElement>
  /** The cascade's. */
  values: unknown
  focus(): void
  /** For the element around the columns, which holds focus where no combobox does. */
  columnsProps: HTMLAttributes<HTMLElement>
}

/** A picker's keys, focus, dismissal and messages. `isField` is false inline, and from a button of the app's own. */
export function useWebPicker(
  cascade: AnyCascade,
  options: PickerOptions & { layout?: 'columns' | 'steps' },
  isField: boolean,
): WebPicker {
  const { label, inline, searchable, disabled, layout } = options
  const { connection } = useConnection()
  const parts = useParts()
  const picker = usePicker(cascade, options, { findParent: parts.parent, onUserChange: () => expectChange() })
  const { id, open, value, messages, send, announcement } = picker
  const narrow = useNarrowScreen(open && !layout)
  const steps = layout ? layout === 'steps' : narrow
  const floating = open && !inline
  // An inline picker may change its height as it goes back to the value, which must not move a control from under a press.
  useMenuLayer(
    floating || picker.opening || picker.isHalfway,
    parts,
    (reason) => send({ type: 'left', reason }),
    undefined,
    inline ? 'release' : undefined,
  )

  useEffect(() => {
    if (!floating || connection.isTimeTravelling()) return
    const { input, list, trigger, popup } = parts.elements
    const home = isField ? parts.control() : trigger
    if (!isField) (input ?? list)?.focus({ preventScroll: true })
    // Done, and a search box in the popup, go with it, and focus must not fall to the page.
    return () => {
      const active = home?.ownerDocument.activeElement ?? null
      const lost = active?.localName === 'body' || popup?.contains(active)
      if (lost && !connection.isTimeTravelling()) home?.focus({ preventScroll: true })
    }
  }, [floating, isField, parts, connection])

  const canSubmit = useSelector(cascade.selectors.selectCanSubmit)
  const values = useSelector(cascade.selectors.selectValues)
  const getControl = (): HTMLElement | null | undefined => parts.control() ?? parts.elements.list
  const focus = (): void => getControl()?.focus()
  const validity = useValidity<HTMLInputElement>(canSubmit ? undefined : messages.required(label), focus)
  const expectChange = useChangeEvent(validity.ref, values)
  const own: Notice | undefined =
    value.message ?? (validity.shown ? { kind: 'info', text: validity.shown } : undefined)
  // An open column shows its own failure.
  const message = open && own?.kind === 'error' ? undefined : own
  const { listId, rows } = activeRows(picker)
  const activeId = rowIdAt(listId, rows, picker.highlight.getIndex())
  const speech = useSpeech({
    message: message?.text,
    announcement,
    invalid: value.invalid || Boolean(validity.shown),
    onRow: Boolean(activeId),
  })

  const positions = picker.results
    ? [undefined]
    : [...picker.columns.keys()].filter((position) => !steps || position === picker.active)
  const showsValue = !open && !picker.opening
  const combobox: Combobox = {
    id: isField || inline ? id : `${id}-search`,
    parts,
    name: label,
    open,
    controls: positions.map((position) => pickerListId(id, position)).join(' '),
    activeId,
    inputPlaceholder: (showsValue ? undefined : value.text) ?? options.placeholder ?? messages.placeholder,
    inputText: showsValue ? (value.text ?? '') : picker.search,
    showsValue,
    empty: value.text === undefined,
    disabled,
    invalid: value.invalid,
    speech,
    send,
  }
  useSelectedLabel(combobox)
  useAutoFocus(options.autoFocus, getControl)

  // A press on a row does not move focus, so an inline picker takes it here. A finger would bring up the keyboard.
  function onClick({ nativeEvent }: MouseEvent): void {
    const { input, list } = parts.elements
    if ((nativeEvent as PointerEvent).pointerType !== 'touch') (input ?? list)?.focus({ preventScroll: true })
  }
  const holdsFocus = !isField && !searchable
  const focusable: HTMLAttributes<HTMLElement> = {
    ...{ ref: parts.ref('list') },
    role: 'group',
    tabIndex: disabled ? undefined : 0,
    'aria-label': label,
    'aria-activedescendant': activeId,
    onKeyDown: (event) => sendKey(event, (press) => send({ type: 'keyPressed', press, kind: 'select' })),
  }
  const columnsProps = { ...(holdsFocus && focusable), ...(inline && { onClick }) }
  return { picker, combobox, steps, positions, message, validity, values, focus, columnsProps }
}
