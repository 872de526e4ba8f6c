import type { Ref, RefCallback, SyntheticEvent } from 'react'
import { cached } from '../../../features/cached'

/** Props for a host element, as the getters take and return them. */
export type Props = Record<string, unknown>

type Handler = (event: SyntheticEvent) => void

const mergedRefs = new WeakMap<object, WeakMap<object, RefCallback<unknown>>>()

/** The same callback for the same two refs, so that React does not detach them at each render. */
export function mergeRefs<T>(first: Ref<T> | undefined, second: Ref<T> | undefined): Ref<T> | undefined {
  if (!first || !second) return first ?? second
  const byFirst = cached(mergedRefs, first, () => new WeakMap())
  return cached(byFirst, second, () => {
    const cleanups: unknown[] = []
    return (node: T | null) => {
      ;[first, second].forEach((ref, index) => {
        const cleanup = cleanups[index]
        if (typeof ref !== 'function') (ref as { current: T | null }).current = node
        else cleanups[index] = node === null && typeof cleanup === 'function' ? void cleanup() : ref(node)
      })
    }
  })
}

/** Lays the caller's props over ours. Their handler runs first, and stops ours by `preventDefault`. */
export function mergeProps<Own extends object, Theirs extends object = object>(
  own: Own,
  theirs?: Theirs,
): Own & Theirs {
  if (!theirs) return own as Own & Theirs
  const merged = { ...own } as Props
  for (const key of Object.keys(theirs)) {
    const value = (theirs as Props)[key]
    if (value === undefined) continue
    const ours = merged[key]
    if (!ours) merged[key] = value
    else if (key === 'ref') merged.ref = mergeRefs(ours as Ref<unknown>, value as Ref<unknown>)
    else if (key === 'className' || key === 'aria-describedby') merged[key] = `${ours as string} ${value}`
    else if (key === 'style') merged.style = { ...ours, ...value }
    else if (/^on[A-Z]/.test(key)) {
      merged[key] = (event: SyntheticEvent) => {
        ;(value as Handler | null)?.(event)
        if (!event.defaultPrevented) (ours as Handler)(event)
      }
    } else merged[key] = value
  }
  return merged as Own & Theirs
}

/** A `data-*` attribute that is there or not. */
export const flag = (on: unknown): '' | undefined => (on ? '' : undefined)

/** A ref that hides its element from sight only. A `style` attribute from the server would break a strict CSP. */
export function visuallyHide(element: HTMLElement | null): void {
  if (element)
    element.style.cssText =
      'position:absolute;width:1px;height:1px;margin:-1px;padding:0;border-width:0;overflow:hidden;clip-path:inset(50%);white-space:nowrap'
}

type FieldPart =
  | 'field'
  | 'label'
  | 'control'
  | 'combobox'
  | 'native'
  | 'value'
  | 'chips'
  | 'chip'
  | 'remove'
  | 'message'
  | 'link'
type ListPart = 'popup' | 'list' | 'option' | 'text' | 'groupLabel' | 'notice'
type MenuPart = 'menu' | 'panel' | 'icon' | 'hint' | 'separator'
type PickerPart =
  'picker' | 'inline' | 'search' | 'columns' | 'column' | 'check' | 'breadcrumb' | 'back' | 'crumb'
type FormPart = 'form' | 'actions' | 'button'

/** A class to add to each part, keyed as the stylesheet's are: `groupLabel` for `cascade-group-label`. */
export type ClassNames = {
  [Part in FieldPart | ListPart | MenuPart | PickerPart | FormPart]?: string | undefined
}

/** One of the stylesheet's classes, and the app's after it. */
export const withClass = (own: string, added: string | undefined): string => (added ? `${own} ${added}` : own)

/** Each part has the form's class, and then the field's own. */
export function joinClassNames(
  form: ClassNames | undefined,
  field: ClassNames | undefined,
): ClassNames | undefined {
  if (!form || !field) return form ?? field
  const joined = { ...field }
  for (const part of Object.keys(form) as (keyof ClassNames)[])
    if (form[part]) joined[part] = withClass(form[part], field[part])
  return joined
}

/** False in jsdom, which has nothing to measure or scroll, and is slow to compute styles. */
export const hasLayout = (): boolean => 'ResizeObserver' in globalThis
