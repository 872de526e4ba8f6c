import type {
  CSSProperties,
  FocusEventHandler,
  HTMLAttributes,
  KeyboardEventHandler,
  ReactNode,
  Ref,
} from 'react'
import { withClass, type ClassNames } from '../../base/web/elementProps'

/** How a finished field looks. */
export interface FieldLook {
  /** For the whole field. */
  className?: string
  /** A class for each part, such as `control` or `option`. */
  classNames?: ClassNames
  /** For the whole field. */
  style?: CSSProperties
  /** Keeps the label for assistive technology only. */
  hideLabel?: boolean
  /** The combobox, for a form library to focus. */
  ref?: Ref<HTMLElement>
  /** For the combobox. */
  onFocus?: FocusEventHandler<HTMLElement>
  /** For the combobox. */
  onBlur?: FocusEventHandler<HTMLElement>
  /** For the combobox. It runs first, and `preventDefault` keeps the key from the field. */
  onKeyDown?: KeyboardEventHandler<HTMLElement>
  /** The id of a hint that describes it. */
  'aria-describedby'?: string
}

/** Renders a row's content. `label` is the option's, with what the search matched marked. */
export type RenderOption<O> = (
  option: O,
  state: { label: ReactNode; selected: boolean; highlighted: boolean },
) => ReactNode

/** Characters. The default of 20 is a fifth wider in Firefox than the button of a field without search. */
export const INPUT_SIZE = 19

/** For a field's outermost element: its class, its style and the app's `data-*` attributes. */
export function fieldProps(look: FieldLook, classNames = look.classNames): HTMLAttributes<HTMLDivElement> {
  const { className, style } = look
  const props: Record<string, unknown> = {
    className: withClass(withClass('cascade-field', classNames?.field), className),
    style,
  }
  for (const key in look) if (key.startsWith('data-')) props[key] = look[key as keyof FieldLook]
  return props
}
