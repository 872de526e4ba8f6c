import { addLayer, type DismissReason, type Layer, type LayerRules, type Root } from './layers'

/** Elements, as themselves, refs, selectors, functions or arrays of those. They are looked up at each event. */
export type Targets =
  | Element
  | { readonly current: Element | null | undefined }
  | string
  | null
  | undefined
  | (() => Targets)
  | readonly Targets[]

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
  root?: Root | null
}

export function includesTarget(path: readonly unknown[], targets: Targets): boolean {
  if (!targets) return false
  if (typeof targets === 'function') return includesTarget(path, targets())
  if (typeof targets === 'string') return path.some((node) => (node as Element).matches?.(targets))
  if (Array.isArray(targets)) return targets.some((each: Targets) => includesTarget(path, each))
  // A form's control named "current" would pass for a ref.
  return (
    path.includes(targets) ||
    (!('nodeType' in targets) && path.includes((targets as { current: unknown }).current))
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
      const outside = !includesTarget(widen(path), [targets, options.except])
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
