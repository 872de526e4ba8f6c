import { cached } from '../cached'
import {
  focusPath,
  isByFinger,
  isComposing,
  isDrag,
  isEcho,
  isLeftForOuterPage,
  isOnScrollbar,
} from './readEvents'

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
  /** The events that it takes reach no other layer, and nothing on the page. */
  intercepts?(event: Event): boolean
}

/** The layer is read at each event, so that its rules and handler can change without subscribing again. */
interface StackEntry {
  order: number
  get(): Layer
}

/** Where the pointer's latest press stands. Focus that a press moves is not judged again. */
type Press =
  | { phase: 'idle' }
  | {
      /** `released`: the pointer is up, and its click may still come. */
      phase: 'down' | 'released'
      began: Event
      /** The layers that its release may dismiss. */
      awaiting: readonly StackEntry[]
      /** It activates nothing. */
      consumed: boolean
      /** What a tap that dismisses was on. The page may shift before the browser aims the tap's click. */
      tapped?: readonly EventTarget[]
    }

const IDLE: Press = { phase: 'idle' }

const EVENTS = [
  'pointerdown',
  'pointerup',
  'pointercancel',
  'mousedown',
  'mouseup',
  'touchend',
  'click',
  'dblclick',
  'focusin',
  'focusout',
]

/** Milliseconds by which a finger's click may come late. */
const LATE_CLICK = 500

function swallow(event: Event): void {
  event.stopPropagation()
  // Cancelling pointerdown would suppress mousedown, and it is mousedown that moves focus.
  if (/mouse|click/.test(event.type)) event.preventDefault()
}

/** Turns the events of one root into dismissals. Returns how to add a layer, which returns how to remove it. */
function createLayerStack(root: Node): (entry: StackEntry) => () => void {
  const page = root.ownerDocument ?? (root as Document)
  const view = page.defaultView
  /** The top layer is first. */
  let stack: StackEntry[] = []
  let press = IDLE
  let lastClick: Event | undefined
  /** What had focus when the window lost it. It gets a focusin on the user's return, though nothing has moved. */
  let parked: Node | undefined

  function listen(): void {
    const needed = stack.length || (press.phase !== 'idle' && (press.consumed || press.tapped))
    const method = needed ? 'addEventListener' : 'removeEventListener'
    // Capturing, so that an element which stops propagation or removes itself is seen as it was.
    for (const type of EVENTS) root[method](type, handle, true)
    // The window hears a key before the document, where dialog libraries such as Radix capture Escape.
    ;((root === page && view) || root)[method]('keydown', handle, true)
    view?.[method]('blur', handle)
    if (needed) return
    press = IDLE
    lastClick = parked = undefined
  }

  function endPress(): void {
    press = IDLE
    if (!stack.length) listen()
  }

  /** No click follows a right button, a scrollbar or a disabled control. */
  function endPressSoon(event: Event): void {
    const ending = press
    setTimeout(() => press === ending && endPress(), isByFinger(event) ? LATE_CLICK : 0)
  }

  /** Those that ask for an event, from the top down as far as the first modal layer. */
  const asking = (asks: (layer: Layer) => unknown): StackEntry[] =>
    stack.filter(({ get }, depth) => asks(get()) && !stack.slice(0, depth).some((above) => above.get().modal))

  const outside = (
    entries: readonly StackEntry[],
    event: Event,
    path: unknown[] = event.composedPath(),
  ): StackEntry[] => entries.filter(({ get }) => !get().isInside(path, event))

  function dismiss(entries: readonly StackEntry[], event: Event, reason: DismissReason): void {
    for (const entry of entries) if (stack.includes(entry)) entry.get().dismiss(event, reason)
  }

  function pressed(event: Event, phase: 'down' | 'released'): void {
    const timing = ({ mouse = 'press', touch = 'release' }: Layer): PressTiming =>
      isByFinger(event) ? touch : mouse
    const onScrollbar =
      phase === 'down' && isOnScrollbar(event as PointerEvent, event.composedPath()[0] as Element)
    const missed = outside(
      asking((layer) => timing(layer) && (!onScrollbar || layer.scrollbars)),
      event,
    )
    const awaiting = phase === 'down' ? missed.filter(({ get }) => timing(get()) === 'release') : []
    const tapped = isByFinger(event) && missed.length ? event.composedPath() : undefined
    press = { phase, began: event, awaiting, consumed: missed.some(({ get }) => get().consume), tapped }
    dismiss(
      missed.filter((entry) => !awaiting.includes(entry)),
      event,
      'outside',
    )
  }

  function released(event: Event): void {
    if (press.phase !== 'down') return
    const { began, awaiting } = press
    press = { ...press, phase: 'released', awaiting: [] }
    if (!isDrag(began as PointerEvent, event as PointerEvent))
      dismiss(outside(awaiting, event), event, 'outside')
  }

  function keyPressed(event: KeyboardEvent): void {
    endPress()
    const [top] = asking(({ escape }) => escape)
    if (!top || event.key !== 'Escape' || isComposing(event)) return
    // Keeps a <dialog> around the layer open.
    event.preventDefault()
    dismiss([top], event, 'escape')
  }

  function focusMoved(event: Event, to?: unknown[]): void {
    const entries = asking(({ focus }) => focus)
    dismiss(outside(entries, event, to), event, 'blur')
  }

  function focusArrived(event: Event): void {
    if (press === IDLE && event.composedPath()[0] !== parked) focusMoved(event)
    parked = undefined
  }

  /** Focus that goes to an iframe, or to nothing, fires no focusin. Another window taking it does not count. */
  function focusLeft(event: Event): void {
    const from = event.composedPath()[0] as HTMLInputElement
    if (event.type === 'blur') parked = focusPath(page)[0]
    setTimeout(() => {
      const to = focusPath(page)
      if (event.type === 'focusout') {
        if (to[0] === page.body && from.isConnected && !from.disabled) focusMoved(event, to)
      } else if ((to[0] as Element | undefined)?.localName === 'iframe') focusMoved(event, to)
      else if (isLeftForOuterPage(view!)) focusMoved(event, [])
    })
  }

  /** A press from the keyboard, assistive technology or a test. */
  function isPointerless(event: Event): boolean {
    const continues =
      press.phase !== 'idle' && press.began.type !== event.type && press.began.target === event.target
    return (
      /^click|mousedown/.test(event.type) &&
      !continues &&
      !(event as MouseEvent).detail &&
      !isEcho(event, lastClick)
    )
  }

  function handle(event: Event): void {
    if (stack.some(({ get }) => get().intercepts?.(event))) return swallow(event)
    const { type } = event
    const pointerless = isPointerless(event)
    if (type === 'pointerdown' || pointerless) pressed(event, pointerless ? 'released' : 'down')
    else if (type === 'pointerup') released(event)
    else if (type === 'keydown') keyPressed(event as KeyboardEvent)
    else if (type === 'focusin') focusArrived(event)
    else if (type === 'blur' || (type === 'focusout' && press === IDLE)) focusLeft(event)

    if (press.phase !== 'idle' && !/focus|blur/.test(type)) {
      const strays = /mouse|click/.test(type) && press.tapped?.includes(event.composedPath()[0]!) === false
      if (press.consumed || strays) swallow(event)
    }
    if (type === 'click') lastClick = event
    if (/click|cancel/.test(type)) endPress()
    else if (pointerless || type === 'pointerup') endPressSoon(event)
  }

  return (entry) => {
    stack = [...stack, entry].sort((a, b) => b.order - a.order)
    if (stack.length === 1) listen()
    return () => {
      stack = stack.filter((other) => other !== entry)
      if (!stack.length) listen()
    }
  }
}

const stacks = new WeakMap<Node, (entry: StackEntry) => () => void>()
let count = 0

/** A place in the stack. React takes it while rendering, since effects run for children before their parents. */
export const nextOrder = (): number => count++

/** Adds a layer to the root's one set of listeners, which exists only while it has layers. Returns its removal. */
export function addLayer(root: Node, get: () => Layer, order = nextOrder()): () => void {
  const add = cached(stacks, root, () => createLayerStack(root))
  return add({ order, get })
}
