import {
  forwardRef,
  useEffect,
  type ButtonHTMLAttributes,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from 'react'
import type { AnyCascade, Cascade } from '../../features/cascade/cascade'
import type { LevelTypes } from '../../features/cascade/levelChain'
import type { MenuReason } from '../../features/menu/menuSlice'
import type { PickerOptions } from '../../hooks/pickerOptions'
import { useConnection } from '../../hooks/useConnection'
import { usePicker } from '../../hooks/usePicker'
import {
  inputProps,
  labelProps,
  messageProps,
  stateAttributes,
  triggerProps,
  type Combobox,
  type ElementProps,
} from '../../hooks/web/comboboxProps'
import { mergeProps, mergeRefs } from '../../hooks/web/mergeProps'
import { optionId } from '../../hooks/web/optionProps'
import { useMenuLayer, useParts } from '../../hooks/web/useMenuLayer'
import { useNarrowScreen } from '../../hooks/web/useNarrowScreen'
import { usePickerKeys } from '../../hooks/web/usePickerKeys'
import { Control, RemoveButton } from './Control'
import { fieldClass, type FieldLook } from './DropdownField'
import type { ListOptions } from './DropdownList'
import { FieldMessage } from './Notices'
import { PickerFormInputs } from './PickerFormInputs'
import { pickerListId } from './PickerList'
import { PickerPanel, shownPositions } from './PickerPanel'
import { Popup } from './Popup'

/** What `CascadePicker` takes beside the cascade. */
export interface CascadePickerProps<Values = unknown, Input = unknown>
  extends PickerOptions<Values, Input>, FieldLook, ListOptions {
  /** Default: `steps` on a narrow screen, and otherwise `columns`. */
  layout?: 'columns' | 'steps'
  /** Opens the next column when a mouse rests on a row. */
  expandOnHover?: boolean
  /** Renders a button of your own in place of the field. */
  trigger?: (props: ElementProps<ButtonHTMLAttributes<HTMLElement>>, text: string | undefined) => ReactNode
  /** Makes it a form field: each value of the path goes into `FormData` under this key. */
  name?: string
}

/** One field for a whole cascade or tree, which opens as columns or, on a narrow screen, one level at a time. */
export const CascadePicker = /* @__PURE__ */ forwardRef<
  HTMLElement,
  CascadePickerProps & { cascade: AnyCascade }
>(function CascadePicker(props, ref) {
  const {
    cascade,
    label,
    inline,
    trigger,
    searchable,
    disabled,
    layout,
    expandOnHover,
    onFocus,
    onBlur,
    clearable = true,
  } = props
  const { connection } = useConnection()
  const picker = usePicker(cascade, props)
  const { menu, open, value, messages, search } = picker
  const { id } = menu
  const parts = useParts()
  const narrow = useNarrowScreen(open && !layout)
  const steps = layout ? layout === 'steps' : narrow
  const show = (reason: MenuReason): void => menu.show(reason, { parent: parts.parent() })
  const keys = usePickerKeys(picker, () => show('keyboard'), clearable && value.text !== undefined)
  const highlighted = keys.rows[keys.highlight.index]
  const isField = !inline && !trigger

  useMenuLayer(open && !inline, parts, picker.dismiss)
  // Done, and a search box in the popup, go with it, and focus must not fall to the page.
  const floating = open && !inline
  useEffect(() => {
    if (!floating || connection.isTimeTravelling()) return
    const { elements } = parts
    const home = isField ? parts.control() : elements.trigger
    if (!isField) (elements.input ?? elements.list)?.focus({ preventScroll: true })
    const { popup } = elements
    return () => {
      const active = home?.ownerDocument.activeElement
      if (!connection.isTimeTravelling() && (active?.localName === 'body' || popup?.contains(active ?? null)))
        home?.focus({ preventScroll: true })
    }
  }, [floating, isField, parts, connection])

  const box: Combobox = {
    id: trigger ? `${id}-search` : id,
    parts,
    label,
    open,
    controls: shownPositions(picker, steps)
      .map((position) => pickerListId(id, position))
      .join(' '),
    activeId: highlighted && optionId(pickerListId(id, search ? undefined : picker.active), highlighted),
    placeholder: (open ? value.text : undefined) ?? props.placeholder ?? messages.placeholder,
    inputText: open ? picker.searchText : (value.text ?? ''),
    empty: value.text === undefined,
    disabled,
    invalid: value.invalid,
    toggle: (next) => (next ? show('trigger') : picker.dismiss('trigger')),
    onSearch: (text) => picker.setSearch(text, parts.parent()),
    onKeyDown(event, kind) {
      // An inline picker is no layer, since nothing outside it should close it.
      if (inline && event.key === 'Escape') picker.dismiss('escape')
      else keys.onKeyDown(event, kind)
    },
  }
  const own = {
    ref,
    className: 'cascade-combobox',
    onFocus,
    onBlur,
    'aria-describedby': props['aria-describedby'],
  }
  const input = searchable && <input {...mergeProps(inputProps(box), own)} />
  const columnsProps = !isField &&
    !searchable && {
      ref: parts.ref('list'),
      role: 'group',
      tabIndex: 0,
      'aria-label': label,
      'aria-activedescendant': box.activeId,
      onKeyDown: (event: KeyboardEvent) => box.onKeyDown(event, 'select'),
      onClick: () => parts.elements.list?.focus({ preventScroll: true }),
    }
  const panel = open && (
    <>
      {!isField && input && <div className="cascade-search">{input}</div>}
      <PickerPanel
        {...{ picker, keys, label, steps, expandOnHover }}
        columnsProps={columnsProps || undefined}
      />
    </>
  )
  const popup = (
    <Popup
      {...props.popupProps}
      {...(trigger && { role: 'dialog', 'aria-label': label })}
      open={open}
      parts={parts}
      placement={props.placement}
    >
      {panel}
    </Popup>
  )
  const extras = (
    <PickerFormInputs
      cascade={cascade}
      name={props.name}
      label={label}
      messages={messages}
      parts={parts}
      disabled={disabled}
    >
      {(problem) => (
        <FieldMessage
          notice={
            open ? undefined : (value.message ?? (problem ? { kind: 'info', text: problem } : undefined))
          }
          announcement={picker.announcement}
          regionProps={messageProps(box)}
          retryLabel={messages.retry}
          onRetry={() => {
            parts.control()?.focus()
            value.retry()
          }}
        />
      )}
    </PickerFormInputs>
  )

  if (trigger) {
    const onClick = (): void => box.toggle(!open)
    const button = {
      id,
      ref: mergeRefs(parts.ref('trigger'), parts.ref('anchor')) as ElementProps['ref'],
      type: 'button' as const,
      disabled,
      onClick,
    }
    return (
      <>
        {trigger({ ...button, 'aria-haspopup': 'dialog', 'aria-expanded': open }, value.text)}
        {popup}
        {extras}
      </>
    )
  }
  return (
    <div className={fieldClass(props.className)} style={props.style} {...stateAttributes(box)}>
      {!props.hideLabel &&
        (inline && !searchable ? (
          <span className="cascade-label">{label}</span>
        ) : (
          <label className="cascade-label" {...labelProps(box)}>
            {label}
          </label>
        ))}
      {inline ? (
        <div className="cascade-inline">{panel}</div>
      ) : (
        <>
          <Control box={box}>
            {input || (
              <button {...mergeProps(triggerProps(box), own)}>{value.text ?? box.placeholder}</button>
            )}
            {clearable && !disabled && !box.empty && (
              <RemoveButton label={messages.clear(label)} onClick={picker.clear} />
            )}
          </Control>
          {popup}
        </>
      )}
      {extras}
    </div>
  )
}) as <Levels extends LevelTypes, Values, Input>(
  props: { cascade: Cascade<Levels, Values, Input> } & NoInfer<CascadePickerProps<Values, Input>>,
) => ReactElement
