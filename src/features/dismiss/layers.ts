import { isOnScrollbar } from './isOnScrollbar'

/** What dismissed a layer. */
export type DismissReason = 'outside' | 'escape' | 'blur'

/** When a press outside counts. A release counts only if the press was outside too. */
export type PressTiming = 'press' | 'release' | false

/** Which events dismiss a layer. */
export interface LayerRules {
  /** For a mouse. Default: `'press'`. */
  mouse?: PressTiming
  /** For a finger or a pen. Default: `'release'`, so that scrolling does not count. */
  touch?: PressTiming
  /** Escape dismisses it, if it is the top layer that asks for that. */
  escape?: boolean
  /** Focus moving outside, or into an iframe outside, dismisses it. */
  focus?: boolean
  /** The dismissing press activates nothing beneath it. */
  consume?: boolean
  /** A press on a scrollbar counts too. */
  scrollbars?: boolean
  /** The layers beneath this one hear nothing while it is there. */
  modal?: boolean
}

export interface Layer extends LayerRules {
  isInside(path: readonly unknown[], event: Event): boolean
  dismiss(event: Event, reason: DismissReason): void
}

/** Read at each event, so that a layer's rules and handler can change without subscribing again. */
type LayerRef = { order: number; get: () => Layer }

/** A document, a shadow root or an element. */
export type Root = Node

const EVENTS = [
  'pointerdown',
  'pointerup',
  'pointercancel',
  'mousedown',
  'mouseup',
  'click',
  'keydown',
  'focusin',
  'focusout',
]

const services = new WeakMap<Root, (layer: LayerRef) => () => void>()
let count = 0

/** A place in the stack. React takes it while rendering, since effects run for children before their parents. */
export const nextOrder = (): number => count++

function createService(root: Root): (layer: LayerRef) => () => void {
  const page = root.ownerDocument ?? (root as Document)
  let stack: LayerRef[] = []
  /** During a press: the layers that its release may dismiss. Focus that it moves is not judged again. */
  let press: LayerRef[] | undefined
  let consumed = false

  function listen(): void {
    const method = stack.length ? 'addEventListener' : 'removeEventListener'
    // Capturing, so that an element which stops propagation or removes itself is seen as it was.
    for (const type of EVENTS) root[method](type, handle, true)
    page.defaultView?.[method]('blur', handle)
    if (!stack.length) press = undefined
  }

  /** From the top down, as far as the first modal layer. */
  function reachable(): LayerRef[] {
    const modal = stack.findIndex(({ get }) => get().modal)
    return modal < 0 ? stack : stack.slice(0, modal + 1)
  }

  const outside = (
    layers: LayerRef[],
    event: Event,
    path: readonly unknown[] = event.composedPath(),
  ): LayerRef[] => layers.filter(({ get }) => !get().isInside(path, event))

  function dismiss(layers: LayerRef[], event: Event, reason: DismissReason): void {
    for (const layer of layers) if (stack.includes(layer)) layer.get().dismiss(event, reason)
  }

  function endPress(): void {
    press = undefined
    if (!consumed) return
    consumed = false
    if (!stack.length) listen()
  }

  function judgeFocus(event: Event, path?: readonly unknown[]): void {
    dismiss(
      outside(
        reachable().filter(({ get }) => get().focus),
        event,
        path,
      ),
      event,
      'blur',
    )
  }

  function handle(event: Event): void {
    const { type } = event
    const timing = ({ get }: LayerRef): PressTiming => {
      const { mouse = 'press', touch = 'release' } = get()
      return /touch|pen/.test((event as PointerEvent).pointerType) ? touch : mouse
    }

    if (
      type === 'pointerdown' ||
      (type === 'click' && !press && !consumed && !(event as MouseEvent).detail)
    ) {
      // A click without a press comes from the keyboard or from assistive technology.
      endPress()
      const onScrollbar = type !== 'click' && isOnScrollbar(event as MouseEvent)
      const missed = outside(
        reachable().filter((layer) => timing(layer) && (!onScrollbar || layer.get().scrollbars)),
        event,
      )
      consumed = missed.some(({ get }) => get().consume)
      const now = missed.filter((layer) => type === 'click' || timing(layer) === 'press')
      press = missed.filter((layer) => !now.includes(layer))
      dismiss(now, event, 'outside')
    } else if (type === 'pointerup') {
      dismiss(outside(press?.splice(0) ?? [], event), event, 'outside')
    } else if (type === 'keydown') {
      endPress()
      const { key, isComposing } = event as KeyboardEvent
      const top = key === 'Escape' && !isComposing && reachable().find(({ get }) => get().escape)
      if (top) {
        // Keeps a <dialog> around the layer open.
        event.preventDefault()
        dismiss([top], event, 'escape')
      }
    } else if (type === 'focusin') {
      if (!press) judgeFocus(event)
    } else if (type === 'blur' || type === 'focusout') {
      // Focus that goes to an iframe, or to nothing, fires no focusin. Another window taking it does not count.
      const [from] = event.composedPath() as Node[]
      if (press && type !== 'blur') return
      setTimeout(() => {
        let active = page.activeElement
        while (active?.shadowRoot?.activeElement) active = active.shadowRoot.activeElement
        const dropped =
          type !== 'blur' && active === page.body && from?.isConnected && !(from as HTMLInputElement).disabled
        const path: unknown[] = []
        for (let node: Node | null = active; node; node = node.parentNode ?? (node as ShadowRoot).host)
          path.push(node)
        if (dropped || (type === 'blur' && active?.localName === 'iframe')) judgeFocus(event, path)
      })
    }

    if (consumed && /^(pointer|mouse|click)/.test(type)) {
      event.stopPropagation()
      // Cancelling pointerdown would suppress mousedown, and it is mousedown that moves focus.
      if (!type.startsWith('pointer')) event.preventDefault()
    }
    const ending = press
    if (type === 'click' || type === 'pointercancel') endPress()
    // No click follows a right button or a scrollbar.
    else if (type === 'mouseup') setTimeout(() => press === ending && endPress())
  }

  return (layer) => {
    stack = [...stack, layer].sort((a, b) => b.order - a.order)
    if (stack.length === 1 && !consumed) listen()
    return () => {
      stack = stack.filter((other) => other !== layer)
      if (!stack.length && !consumed) listen()
    }
  }
}

/** Adds a layer to the root's one set of listeners, which exists only while it has layers. Returns its removal. */
export function addLayer(root: Root, get: () => Layer, order = nextOrder()): () => void {
  if (!services.has(root)) services.set(root, createService(root))
  return services.get(root)!({ order, get })
}
