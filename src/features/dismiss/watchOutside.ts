import { failInDevelopment } from '../report'
import { addLayer, type DismissReason, type Layer, type LayerRules } from './layers'

/** Elements, as themselves, refs, selectors, functions or lists of those. They are looked up at each event. */
export type Targets =
  | Element
  | { readonly current: Element | null | undefined }
  | string
  | null
  | undefined
  | (() => Targets)
  | readonly Targets[]
  | NodeListOf<Element>

/** Called for a press, Escape or focus outside. */
export type OutsideHandler = (event: Event, reason: DismissReason) => void

/** What `watchOutside` takes. */
export interface OutsideOptions extends LayerRules {
  /** Counts as inside too. */
  except?: Targets
  /** Has the last word: it gets the verdict so far, and returns whether the event is outside. */
  isOutside?: (event: Event, outside: boolean) => boolean
  /** Stops after the first call. */
  once?: boolean
  /** Another document, a shadow root or an element to listen on. Default: `document`. */
  root?: Node | null
}

/** The elements that are there now, and the selectors. */
function lookUp(targets: Targets): (Element | string)[] {
  if (!targets) return []
  // Before refs: a form's control named "current" would pass for one.
  if (typeof targets === 'string' || 'nodeType' in targets) return [targets]
  if (typeof targets === 'function') return lookUp(targets())
  return 'length' in targets ? [...targets].flatMap(lookUp) : targets.current ? [targets.current] : []
}

export function checkHandler(handler: unknown): void {
  if (typeof handler !== 'function')
    failInDevelopment(
      'An outside click needs a handler. Pass a function after the targets, or as `onClickAway`.',
    )
}

export function outsideLayer(
  targets: Targets,
  dismiss: OutsideHandler,
  options: OutsideOptions,
  widen = (path: readonly unknown[]) => path,
): Layer {
  return {
    ...options,
    dismiss,
    isInside(path, event) {
      const nodes = widen(path) as Element[]
      const isHit = (target: Element | string): boolean =>
        nodes.some((node) => (typeof target === 'string' ? node.matches?.(target) : node === target))
      const present = lookUp(targets)
      // Nothing is outside a target that is not on the page.
      const outside = present.length > 0 && ![...present, ...lookUp(options.except)].some(isHit)
      return !(options.isOutside?.(event, outside) ?? outside)
    },
  }
}

/** Calls `handler` for presses outside `targets`, without React. Returns how to stop. On a server it does nothing. */
export function watchOutside(
  targets: Targets,
  handler: OutsideHandler,
  options: OutsideOptions = {},
): () => void {
  const root = options.root ?? globalThis.document
  checkHandler(handler)
  if (!root) return () => {}
  const layer = outsideLayer(
    targets,
    (event, reason) => {
      if (options.once) stop()
      handler(event, reason)
    },
    options,
  )
  const stop = addLayer(root, () => layer)
  return stop
}
