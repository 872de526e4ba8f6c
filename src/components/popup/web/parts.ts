import type { RefCallback } from 'react'
import { reactPath } from '../../base/web/reactPath'

/** `anchor` is the box that the popup is placed against, where that is more than the trigger. */
export type PartName = 'label' | 'anchor' | 'trigger' | 'input' | 'list' | 'popup' | 'message'

/** The elements of one menu. All of them are inside it. */
export interface Parts {
  elements: Partial<Record<PartName, HTMLElement | null>>
  ref(name: PartName): RefCallback<HTMLElement>
  /** The element that holds focus for the whole. */
  control(): HTMLElement | null | undefined
  /** Focus that arrives now comes with a press, or with the window's own, and opens nothing. */
  isPressed?: boolean
  /** Of the press on a cross that is under way. Safari's click does not say what pointer made it. */
  pointerType?: string
  /** The id of the menu in whose markup this one lies. An app's own markup gives no context that would tell. */
  parent(): string | undefined
}

export function createParts(): Parts {
  const elements: Parts['elements'] = {}
  const refs: Partial<Record<PartName, RefCallback<HTMLElement>>> = {}
  const control: Parts['control'] = () => elements.input ?? elements.trigger
  return {
    elements,
    ref: (name) => (refs[name] ??= (element) => void (elements[name] = element)),
    control,
    parent: () =>
      (reactPath([control() ?? {}]) as Partial<HTMLElement>[]).find((node) => node.dataset?.menuId)?.dataset
        ?.menuId,
  }
}
