import type { FormEvent, HTMLAttributes, InputHTMLAttributes } from 'react'
import { findOption, NONE, type Option, type Value } from '../../../features/options/option'
import type { DropdownOptions } from '../dropdownOptions'
import { foldText } from '../../../features/search/foldText'
import { infoNotice } from '../../base/messages'
import { joinClassNames, type ClassNames } from '../../base/web/elementProps'
import { followCombobox, type Combobox, type ElementProps } from '../../field/web/comboboxProps'
import { createChangeEvent, createValidity, isOwnChange, standInProps } from '../../field/web/formControl'
import { followFormReset, useIsActionPending } from '../../field/web/formReset'
import { createSpeech } from '../../field/web/speech'
import { rowIdAt } from '../../list/web/optionProps'
import { useController, type Controller, type Host } from '../../popup/controller'
import { createParts } from '../../popup/web/parts'
import { createDropdown, type DropdownSnapshot, type Markup, type Platform } from '../dropdown'
import type { StoredField } from '../field'
import type { OwnOptions } from '../ownOptions'
import { commitBeforeSubmit } from './commitBeforeSubmit'

/** What a field takes on the web only. */
export interface FormOptions {
  /** The key of its value in `FormData`. */
  name?: string
  /** The id of a form that it is not inside. */
  form?: string
  /** What the browser may fill in: `country`, `address-level1`. */
  autoComplete?: string
  /** Opens the list when the field gets focus. */
  openOnFocus?: boolean
  /** Names it in place of `label`. */
  'aria-label'?: string
  /** The id of an element that names it in place of `label`. */
  'aria-labelledby'?: string
}

/** What `useDropdown` and `Dropdown.Root` take. */
export type UseDropdownOptions<
  Row = unknown,
  Multiple extends boolean = boolean,
  V extends Value = Value,
  Custom extends boolean = boolean,
> = DropdownOptions<Row, Multiple, V, Custom> & FormOptions

export type WebOptions = UseDropdownOptions & {
  classNames?: ClassNames
  /** It is a `CascadeSelect`, to which a form gives its classes. */
  isLevel?: boolean
}

type WebInput = WebOptions & { markup: Markup; isActionPending: boolean }

type InputProps = ElementProps<InputHTMLAttributes<HTMLElement>>

/** A dropdown on the web, as it stands. */
export interface WebDropdown extends DropdownSnapshot, Omit<Combobox, keyof DropdownSnapshot> {
  props: WebInput
  classNames: ClassNames | undefined
  /** They cannot be seen, and make it a real form field. */
  formInputs: readonly InputProps[]
  /** For the combobox, with `openOnFocus` or a lazy list. */
  focusProps: HTMLAttributes<HTMLElement> | undefined
}

/** Browsers fill in a code ("CH") or a name ("Switzerland"), as their profile has it. */
function matchText(options: readonly Option[], text: string): Option | undefined {
  const wanted = foldText(text.trim())
  return (
    findOption(options, text) ??
    options.find(({ value, label }) => foldText(label) === wanted || foldText(String(value)) === wanted)
  )
}

/** Milliseconds within which a browser has filled in the whole form. */
const FILLING = 1000

/** Takes the text that a browser filled in, and makes a value of it as soon as the list is there. */
function createAutofill(host: Host<DropdownSnapshot>): (text: string) => void {
  let pending: { text: string; triedIn?: readonly Option[] } | undefined

  function wait(next: typeof pending): void {
    pending = next
    host.render()
  }

  host.follow(
    (field) => [pending, pending && field],
    (filled, field) => {
      if (field?.status === 'idle') field.actions.load()
      if (!filled || !(field?.status === 'ready' || (field?.status === 'empty' && field.textRules))) return
      const { text, triedIn } = filled
      const { level, minSearch, actions } = field
      const options = field.getOptions()
      // A parent may be filled in after its child, and then the text is for the list that comes next.
      if (triedIn === options) {
        const timer = setTimeout(wait, FILLING, undefined)
        return () => clearTimeout(timer)
      }
      const known = matchText(options, text) ?? matchText(level?.search?.options ?? [], text)
      // A list that stays on the server is searched for it.
      if (!known && minSearch !== undefined && level?.search?.text !== text && text.trim())
        return actions.search(text)
      if (!known && level?.search?.status === 'loading') return
      wait(field.inCascade ? { text, triedIn: options } : undefined)
      if (known && !field.list.isDisabled(known)) actions.change([known.value], [known], 'autofill')
      else if (field.textRules) field.send({ type: 'filled', text })
      actions.search('')
    },
  )
  return (text) => wait({ text })
}

/** Adds to a dropdown's controller its elements, its part in a form, and how it is spoken. */
function createWebDropdown(
  host: Host<WebDropdown>,
  ownOptions: OwnOptions | undefined,
): Controller<WebInput, StoredField, WebDropdown> {
  const parts = createParts()
  const focus = (): void => parts.control()?.focus()
  const platform: Platform = {
    isCombobox: true,
    findParent: parts.parent,
    // The keys must work as they do when the user has opened it.
    onOpenedByApp: focus,
    onUserChange: (values) => expectChange(values),
  }
  const dropdown = createDropdown(host, platform, ownOptions)
  const autofill = createAutofill(host)
  const validity = createValidity<HTMLInputElement>(host, focus)
  followFormReset(host, {
    getElement: () => validity.ref.current ?? parts.control(),
    onReset: () => host.latest.actions.reset(),
    onEach: () => host.latest.state.pending && host.latest.send({ type: 'left', reason: 'escape' }),
  })
  const expectChange = createChangeEvent(host, validity.ref)
  const speechOf = createSpeech(host)
  followCombobox(host, parts.control)
  commitBeforeSubmit(host, () => validity.ref.current ?? (parts.elements.input as HTMLInputElement | null))

  function onInput({ target }: FormEvent): void {
    if (!host.latest.readOnly && !isOwnChange()) autofill((target as HTMLInputElement).value)
  }

  function formInputsOf(field: DropdownSnapshot, props: WebInput): readonly InputProps[] {
    const { name, form, disabled, readOnly, autoComplete } = props
    if (name === undefined && !field.required && !field.inCascade && !autoComplete && !form && !field.problem)
      return NONE
    const [first, ...others] = field.values
    return [
      // A browser can fill it in, where a <select> could take only what it lists.
      {
        ...standInProps(validity),
        name: first === undefined && field.multiple ? undefined : name,
        value: first ?? '',
        required: field.required && first === undefined && !field.isCommittable,
        form,
        disabled,
        readOnly,
        autoComplete,
        onInput,
        onChange: onInput,
        // Form libraries focus a field by its name.
        onFocus: focus,
      },
      ...others.map((value) => ({ type: 'hidden', name, value, form, disabled })),
    ]
  }

  // A press opens by its click, which would otherwise close what its focus had just opened.
  const createFocusProps = (): WebDropdown['focusProps'] => ({
    onMouseDown: () => (parts.isPressed = true),
    // One that stays active has lost focus with its window, and gets it back when the user returns to the tab.
    onBlur({ target, relatedTarget }) {
      parts.isPressed = !relatedTarget && (target.getRootNode() as Document).activeElement === target
    },
    onFocus() {
      const { actions, props, send } = host.latest
      actions.load()
      if (props.openOnFocus && !parts.isPressed) send({ type: 'entered', reason: 'focus' })
    },
  })

  return {
    selectorOf: dropdown.selectorOf,
    snapshotOf(rendering, stored) {
      const { props, surroundings, keep } = rendering
      const base = dropdown.snapshotOf(rendering, stored)
      const { id, open, search, text, multiple, status, state, announcement } = base
      const controls = `${id}-list`
      const activeId = rowIdAt(controls, base.list.rows, base.highlight.getIndex())
      // A level that cannot be opened already says why.
      const stumbled = base.unavailable && status !== 'empty' ? undefined : validity.ifReported(base.problem)
      const message =
        base.message?.kind === 'error' || props.error || !stumbled ? base.message : infoNotice(stumbled)
      const invalid = base.invalid || Boolean(stumbled)
      const hasValueInBox =
        search === undefined && (!multiple || Boolean(props.summary && !open && !base.isTextBox))
      return Object.assign(base, {
        props,
        classNames: joinClassNames(props.isLevel ? surroundings.formClasses : undefined, props.classNames),
        parts,
        name: props['aria-label'] ?? base.label,
        labelledBy: props['aria-labelledby'],
        controls,
        activeId,
        // A summary has no chips beside it, so it stays in view while the box is empty for a search.
        inputPlaceholder: multiple && text ? (props.summary ? text : '') : base.placeholder,
        inputText: (hasValueInBox ? text : search) ?? '',
        // The user's own text is edited, where a label is replaced.
        showsValue: hasValueInBox && (multiple || !(base.isTextBox || base.selected[0]?.custom)),
        empty: text === undefined,
        disabled: props.disabled,
        readOnly: props.readOnly,
        loading:
          status === 'loading' ||
          (status !== 'error' && (base.isWaiting || Boolean(state.pending?.isTypeahead))),
        invalid,
        message,
        speech: speechOf({
          message: message?.text,
          announcement,
          invalid,
          onRow: Boolean(activeId),
          repeatsLoading: props.markup === 'field' && message?.kind === 'loading',
        }),
        formInputs: formInputsOf(base, props),
        focusProps:
          props.openOnFocus || stored.node?.lazy ? keep('focusProps', NONE, createFocusProps) : undefined,
      })
    },
  }
}

/** What even a closed dropdown needs. The caller adds `useOpenList`, which a component mounts only while it is open. */
export const useWebDropdown = (
  options: WebOptions,
  markup: Markup,
  ownOptions: OwnOptions | undefined,
): WebDropdown =>
  useController((host: Host<WebDropdown>) => createWebDropdown(host, ownOptions), {
    ...options,
    markup,
    isActionPending: useIsActionPending(),
  })
