import type { HTMLAttributes, InputHTMLAttributes } from 'react'
import type { Notice } from '../../base/notice'
import type { Combobox, ElementProps } from '../../field/web/comboboxProps'
import { useAutoFocus } from '../../field/web/useAutoFocus'
import { useSelectedLabel } from '../../field/web/useSelectedLabel'
import { useSpeech } from '../../field/web/useSpeech'
import { rowIdAt } from '../../list/web/optionProps'
import { useParts } from '../../popup/web/useParts'
import { useDropdownWidget, type DropdownWidget } from '../useDropdownWidget'
import type { ClassNames } from '../../base/web/classNames'
import type { UseDropdownOptions } from './formOptions'
import { useFormInputs } from './useFormInputs'

type WebOptions = UseDropdownOptions & { classNames?: ClassNames }

/** A dropdown on the web, as the library's own parts see it. */
export interface WebDropdown {
  options: WebOptions
  widget: DropdownWidget
  combobox: Combobox
  /** The line under the field, or the problem that a submit has stumbled on. */
  message: Notice | undefined
  formInputs: readonly ElementProps<InputHTMLAttributes<HTMLElement>>[]
  /** For the combobox, with `openOnFocus`. */
  focusProps: HTMLAttributes<HTMLElement> | undefined
}

/** Who writes a dropdown's markup: the finished field, its parts, or the app with the prop getters. */
type Markup = 'field' | 'parts' | 'getters'

/** What even a closed dropdown needs. The caller adds its effects, which a component mounts only while they have work. */
export function useWebDropdown(options: WebOptions, markup: Markup): WebDropdown {
  const parts = useParts()
  const widget = useDropdownWidget(options, {
    boxShowsValue: true,
    showsChips: markup === 'field',
    rendersHighlight: markup === 'getters',
    findParent: parts.parent,
    // The keys must work as they do when the user has opened it.
    onOpenedByApp: () => parts.control()?.focus(),
    onUserChange: (values) => form.expectChange(values),
  })
  const { field, view, send, announcement } = widget
  const { open, search, unavailable } = view
  const form = useFormInputs(options, widget, parts)

  const listId = `${field.id}-list`
  const activeId = rowIdAt(listId, view.list.rows, widget.highlight.getIndex())
  const problem = unavailable && field.status !== 'empty' ? undefined : form.problem
  const message: Notice | undefined =
    widget.message?.kind === 'error' || options.error || !problem
      ? widget.message
      : { kind: 'info', text: problem }
  const invalid = widget.invalid || Boolean(problem)
  const speech = useSpeech({
    message: message?.text,
    announcement,
    invalid,
    onRow: Boolean(activeId),
    repeatsLoading: markup === 'field' && message?.kind === 'loading',
  })
  const showsValue = search === undefined && (!field.multiple || Boolean(options.summary && !open))

  const combobox: Combobox = {
    id: field.id,
    parts,
    label: options['aria-label'] ?? field.label,
    labelledBy: options['aria-labelledby'],
    open,
    controls: listId,
    activeId,
    placeholder: field.multiple && widget.text ? '' : widget.placeholder,
    inputText: (showsValue ? widget.text : search) ?? '',
    showsValue,
    empty: widget.text === undefined,
    disabled: options.disabled,
    readOnly: options.readOnly,
    required: field.required,
    invalid,
    speech,
    unavailable,
    loading: field.status === 'loading' || Boolean(widget.state.intake ?? widget.state.early),
    toggle: (next) => send({ type: next ? 'entered' : 'left', reason: 'trigger' }),
    onSearch: (text) => send({ type: 'typed', text }),
    onKey: (press, kind) => send({ type: 'keyPressed', press, kind }),
  }
  useSelectedLabel(combobox)
  useAutoFocus(options.autoFocus, parts.control)

  // A press opens by its click, which would otherwise close what its focus had just opened.
  const focusProps: WebDropdown['focusProps'] = options.openOnFocus
    ? {
        onMouseDown: () => (parts.isPressed = true),
        // One that stays active has lost focus with its window, and gets it back when the user returns to the tab.
        onBlur({ target, relatedTarget }) {
          parts.isPressed = !relatedTarget && (target.getRootNode() as Document).activeElement === target
        },
        onFocus: () => parts.isPressed || send({ type: 'entered', reason: 'focus' }),
      }
    : undefined
  return { options, widget, combobox, message, formInputs: form.inputs, focusProps }
}
