/** The parts of a keyboard event that decide its meaning. */
export interface KeyPress {
  key: string
  altKey: boolean
  ctrlKey: boolean
  metaKey: boolean
  shiftKey: boolean
  /** The key is being held down. */
  repeat: boolean
  /** In milliseconds. */
  time: number
  /** It was pressed in right-to-left text. */
  rtl: boolean
}

/** A key in a combobox: a select-only one, or an editable one. */
export type KeyEvent = { type: 'keyPressed'; press: KeyPress; kind: 'select' | 'input' }

/** What the focused widget is, and how it stands. */
export interface KeyContext {
  /** A select-only combobox, an editable one, or a menu and its button. */
  kind: 'select' | 'input' | 'menu'
  open: boolean
  multiple?: boolean
  /** Left and right move between columns or submenus. */
  nested?: boolean
  /** Typeahead is under way, so a space is a letter. */
  typing?: boolean
}

/** A number is a step from the highlighted row. */
export type Move = 'first' | 'last' | number

/** Where a key that opens a list puts the highlight. */
export type OpenAt = 'first' | 'last' | 'selectedOrFirst' | 'selectedOrLast' | 'nothing'

export type Intent =
  | { type: 'open'; at: OpenAt }
  | { type: 'move'; to: Move; wrap?: boolean; extend?: 'toggle' | 'range' }
  | { type: 'type' | 'ignore' }
  /** `choose`: Enter. `toggle`: Space. `accept`: choose and close. `leave`: Tab. */
  | { type: 'choose' | 'toggle' | 'accept' | 'leave' }
  | { type: 'selectRange' | 'selectAll' | 'remove' | 'edit' | 'forward' | 'back' }

const STEPS: Record<string, Move> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  Home: 'first',
  End: 'last',
}

const UP_OPENS_AT = { select: 'first', input: 'selectedOrLast', menu: 'last' } as const

/** Left or Right, as the direction of reading has it. */
export function sidewaysOf({ key, rtl }: KeyPress): 'forward' | 'back' | undefined {
  if (key !== 'ArrowLeft' && key !== 'ArrowRight') return undefined
  return (key === 'ArrowRight') === !rtl ? 'forward' : 'back'
}

function closedIntent({ key, altKey }: KeyPress, { kind }: KeyContext): Intent | undefined {
  const open = (at: OpenAt): Intent => ({ type: 'open', at })
  const start = kind === 'menu' ? 'first' : 'selectedOrFirst'
  if (key === 'ArrowDown') return open(kind === 'input' && altKey ? 'nothing' : start)
  if (key === 'ArrowUp') return open(UP_OPENS_AT[kind])
  if (kind === 'input') return undefined
  if (key === 'Enter' || key === ' ') return open(start)
  if (kind === 'select' && (key === 'Home' || key === 'End')) return open(key === 'Home' ? 'first' : 'last')
}

function openIntent(press: KeyPress, { kind, multiple, nested }: KeyContext): Intent | undefined {
  const { key, altKey, ctrlKey, metaKey, shiftKey } = press
  const command = ctrlKey || metaKey
  if (key === 'Enter') return { type: 'choose' }
  if (key === 'Tab') return { type: 'leave' }
  if (altKey) return key === 'ArrowUp' ? { type: 'accept' } : undefined
  const sideways = sidewaysOf(press)
  if (sideways) {
    if (nested) return { type: sideways }
    return kind === 'input' ? { type: 'edit' } : undefined
  }
  const to = Object.hasOwn(STEPS, key) ? STEPS[key] : undefined
  if (typeof to === 'number') {
    const single = Math.abs(to) === 1
    return {
      type: 'move',
      to,
      wrap: single && kind !== 'select',
      extend: single && multiple && shiftKey ? 'toggle' : undefined,
    }
  }
  // Columns show only while the search box is empty, so there is no caret to move.
  if (kind === 'input') return to && (nested ? { type: 'move', to } : { type: 'edit' })
  if (to) return { type: 'move', to, extend: multiple && shiftKey && command ? 'range' : undefined }
  if (key === ' ') return { type: multiple && shiftKey ? 'selectRange' : 'toggle' }
  if (multiple && command && key.toLowerCase() === 'a') return { type: 'selectAll' }
}

/** What a key means, after the W3C's combobox, listbox and menu button patterns. Escape belongs to the layers. */
export function keyToIntent(press: KeyPress, context: KeyContext): Intent | undefined {
  const { key, ctrlKey, altKey, metaKey } = press
  const { kind, open, typing } = context
  // An Enter or Space that is held a moment too long would open, choose and open again.
  if (press.repeat && (key === 'Enter' || (key === ' ' && kind !== 'input'))) return { type: 'ignore' }
  // AltGr, which types letters on many layouts, arrives as Ctrl and Alt together.
  const printable = [...key].length === 1 && ctrlKey === altKey && !metaKey && (key !== ' ' || typing)
  if (printable && kind !== 'input') return open || kind === 'select' ? { type: 'type' } : undefined
  if (kind !== 'menu' && (key === 'Backspace' || key === 'Delete')) return { type: 'remove' }
  return open ? openIntent(press, context) : closedIntent(press, context)
}
