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
