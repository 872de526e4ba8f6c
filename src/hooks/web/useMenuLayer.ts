import { useState, type RefCallback } from 'react'
import type { DismissReason } from '../../features/dismiss/layers'
import { reactPath } from './reactPath'
import { useLayer } from './useLayer'

/** `anchor` is the box that the popup is placed against, where that is more than the trigger. */
type PartName = 'label' | 'anchor' | 'trigger' | 'input' | 'list' | 'popup'

/** The elements of one menu. All of them are inside it. */
export interface Parts {
  elements: Partial<Record<PartName, HTMLElement | null>>
  ref(name: PartName): RefCallback<HTMLElement>
  /** The element that holds focus for the whole. */
  control(): HTMLElement | null | undefined
  /** The menu whose markup this one is rendered in, for those that no context tells. */
  parent(): string | undefined
}

function createParts(): Parts {
  const elements: Parts['elements'] = {}
  const refs: Partial<Record<PartName, RefCallback<HTMLElement>>> = {}
  const control: Parts['control'] = () => elements.input ?? elements.trigger
  return {
    elements,
    ref: (name) => (refs[name] ??= (element) => void (elements[name] = element)),
    control,
    parent: () => control()?.closest<HTMLElement>('[data-menu-id]')?.dataset.menuId,
  }
}

export const useParts = (): Parts => useState(createParts)[0]

/** Dismisses an open menu on an outside press, on Escape and when focus leaves. */
export function useMenuLayer(
  open: boolean,
  parts: Parts,
  onDismiss: (reason: DismissReason) => void,
  inside?: readonly PartName[],
): void {
  const { elements } = parts
  useLayer(
    open,
    () => (parts.control() ?? elements.popup)?.ownerDocument ?? document,
    () => ({
      escape: true,
      focus: true,
      isInside(path) {
        const nodes = reactPath(path)
        return (inside ?? (Object.keys(elements) as PartName[])).some((name) => {
          const root = elements[name]?.getRootNode() as ShadowRoot | undefined
          // A closed shadow root shows the document only its host.
          return nodes.includes(root?.mode === 'closed' ? root.host : elements[name])
        })
      },
      dismiss(event, reason) {
        // A dialog built in script would close on the same Escape.
        if (reason === 'escape') event.stopPropagation()
        onDismiss(reason)
      },
    }),
  )
}
