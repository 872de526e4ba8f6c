import { useEffect, type ButtonHTMLAttributes, type ReactNode } from 'react'
import type { Connection } from '../../../features/cascade/connection'
import type { Option } from '../../../features/options/option'
import { infoNotice } from '../../base/messages'
import { useConnection } from '../../base/storeHooks'
import { listen } from '../../base/web/events'
import { followCombobox, type Combobox, type ElementProps } from '../../field/web/comboboxProps'
import type { FieldLook, RenderOption } from '../../field/web/fieldProps'
import { createChangeEvent, createValidity, type Validity } from '../../field/web/formControl'
import { followFormReset, useIsActionPending } from '../../field/web/formReset'
import { createSpeech } from '../../field/web/speech'
import { rowIdAt } from '../../list/web/optionProps'
import { useController, type Controller, type Host } from '../../popup/controller'
import type { ListOptions } from '../../popup/web/Popup'
import { useMenuLayer } from '../../popup/web/useMenuLayer'
import { createParts, type Parts } from '../../popup/web/parts'
import { createPicker, type Picker } from '../picker'
import type { PickerInput, PickerOptions } from '../pickerOptions'
import type { StoredPicker } from '../storedPicker'

/** What `CascadePicker` takes beside the cascade. */
export interface CascadePickerProps<Values = unknown, Input = unknown, Data = unknown>
  extends PickerOptions<Values, Input, Data>, FieldLook, ListOptions {
  /** Default: `steps` on a narrow screen, and otherwise `columns`. */
  layout?: 'columns' | 'steps'
  /** Opens the next column when a mouse rests on a row. */
  expandOnHover?: boolean
  /** Renders a row's content in the levels, and not in search results. */
  renderOption?: RenderOption<Option>
  /** Renders a button of your own in place of the field. */
  trigger?: (props: ElementProps<ButtonHTMLAttributes<HTMLElement>>, text: string | undefined) => ReactNode
  /** Makes it a form field: each value of the path goes into `FormData` under this key. */
  name?: string
}

export type WebProps = CascadePickerProps & PickerInput

type WebInput = WebProps & { isActionPending: boolean }

/** `undefined` stands for the search results. */
export type ListPosition = number | undefined

/** A picker on the web, as it stands. */
export interface WebPicker extends Picker<WebInput>, Omit<Combobox, keyof Picker> {
  /** It is neither inline nor opened by a button of the app's own. */
  isField: boolean
  /** One level at a time, with Back and a breadcrumb. */
  steps: boolean
  /** The lists on show. */
  positions: readonly ListPosition[]
  /** Of the list that the keyboard is in. */
  listId: string
  validity: Validity<HTMLInputElement>
  focus(): void
}

export const pickerListId = ({ menu }: Picker, position: ListPosition): string =>
  `${menu.id}-list-${position ?? 'results'}`

/** The element whose keys move through the lists. */
export const keyTarget = ({ elements }: Parts) => elements.input ?? elements.list ?? elements.trigger

// jsdom has no matchMedia.
const narrowScreen = (): MediaQueryList | undefined => globalThis.matchMedia?.('(max-width: 40rem)')

/** Returns whether a picker shows steps. It listens to the screen only while that matters. */
function createLayout(host: Host<WebPicker>): (picker: Picker<WebInput>) => boolean {
  // Until its first commit, it must render as the server did.
  const showsSteps = ({ open, props: { layout } }: Picker<WebInput>): boolean =>
    layout ? layout === 'steps' : Boolean(open && host.latest && narrowScreen()?.matches)
  host.listen({ laidOut: () => showsSteps(host.latest) !== host.latest.steps && host.render() })
  host.follow(
    ({ open, props }) => [open && !props.layout],
    (adapts) => (adapts ? listen(narrowScreen(), 'change', host.render) : undefined),
  )
  return showsSteps
}

/** Adds to a picker's controller its elements, its part in a form, and how it is spoken. */
function createWebPicker(host: Host<WebPicker>): Controller<WebInput, StoredPicker, WebPicker> {
  const parts = createParts()
  const getControl = (): HTMLElement | null | undefined => parts.control() ?? parts.elements.list
  const focus = (): void => getControl()?.focus()
  const picker = createPicker<WebInput>(host, {
    findParent: parts.parent,
    onUserChange: () => expectChange(),
    showsColumns: () => !host.latest.steps,
  })
  const validity = createValidity<HTMLInputElement>(host, focus)
  followFormReset(host, {
    getElement: () => validity.ref.current,
    onReset: () => host.connected.store.dispatch(host.latest.props.cascade.actions.reset()),
  })
  const expectChange = createChangeEvent(host, validity.ref)
  const speechOf = createSpeech(host)
  const showsSteps = createLayout(host)
  followCombobox(host, getControl)

  return {
    selectorOf: picker.selectorOf,
    snapshotOf(rendering, stored) {
      const base = picker.snapshotOf(rendering, stored)
      const { props, menu, open, inline, text, active, results, announcement } = base
      const isField = !inline && !props.trigger
      const steps = showsSteps(base)
      const positions = results
        ? [undefined]
        : [...base.columns.keys()].filter((position) => !steps || position === active)
      const listId = pickerListId(base, results ? undefined : active)
      const activeId = rowIdAt(listId, base.rows, base.highlight.getIndex())
      const stumbled = validity.ifReported(base.problem)
      const own = base.message ?? (stumbled ? infoNotice(stumbled) : undefined)
      // An open column shows its own failure.
      const message = open && own?.kind === 'error' ? undefined : own
      const invalid = base.invalid || Boolean(stumbled)
      const showsValue = !open && !base.opening
      return {
        ...base,
        ...{ parts, isField, steps, positions, listId, activeId, message, showsValue, validity, focus },
        id: isField || inline ? menu.id : `${menu.id}-search`,
        name: props.label,
        controls: positions.map((position) => pickerListId(base, position)).join(' '),
        inputPlaceholder: (showsValue ? undefined : text) ?? props.placeholder ?? base.messages.placeholder,
        inputText: showsValue ? (text ?? '') : base.search,
        empty: text === undefined,
        speech: speechOf({ message: message?.text, announcement, invalid, onRow: Boolean(activeId) }),
      }
    },
  }
}

/** Moves focus into an open popup, unless the field keeps it. Returns how to give it back. */
function lendFocus(parts: Parts, isField: boolean, connection: Connection): (() => void) | undefined {
  if (connection.isTimeTravelling()) return
  const { input, list, trigger, popup } = parts.elements
  const home = isField ? parts.control() : trigger
  if (!isField) (input ?? list)?.focus({ preventScroll: true })
  // Done, and a search box in the popup, go with it, and focus must not fall to the page.
  return () => {
    const active = home?.ownerDocument.activeElement ?? null
    const lost = active?.localName === 'body' || popup?.contains(active)
    if (lost && !connection.isTimeTravelling()) home?.focus({ preventScroll: true })
  }
}

export function useWebPicker(props: WebProps): WebPicker {
  const picker = useController(createWebPicker, { ...props, isActionPending: useIsActionPending() })
  const { inline, stage, isField, parts } = picker
  const { connection } = useConnection()
  const floating = picker.open && !inline
  // An inline picker has no opening, so it is a layer from its user's first step to the last.
  const isHalfway = inline && stage.is !== 'untouched' && stage.is !== 'left'
  // It may change its height as it goes back to the value, which must not move a control from under a press.
  useMenuLayer(
    floating || picker.opening || isHalfway,
    parts,
    (reason) => picker.send({ type: 'left', reason }),
    undefined,
    inline ? 'release' : undefined,
  )
  // An effect's cleanup gives focus back before any effect of the app's can ask where it is.
  useEffect(
    () => (floating ? lendFocus(parts, isField, connection) : undefined),
    [floating, parts, isField, connection],
  )
  return picker
}
