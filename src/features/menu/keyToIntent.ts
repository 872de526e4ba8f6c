/** The parts of a keyboard event that decide its meaning. */
export interface KeyPress {
  key: string
  altKey: boolean
  ctrlKey: boolean
  metaKey: boolean
  shiftKey: boolean
}

/** What the focused widget is, and how it stands. */
export interface KeyContext {
  /** A select-only combobox, an editable one, or a menu and its button. */
  kind: 'select' | 'input' | 'menu'
  open: boolean
  multiple?: boolean
  /** Left and right move between columns or submenus. */
  nested?: boolean
  rtl?: boolean
  /** Typeahead is under way, so a space is a letter. */
  typing?: boolean
}

/** A number is a step from the highlighted row. */
export type Move = 'first' | 'last' | number

export type Intent =
  | { type: 'open'; at: 'first' | 'last' | 'selected' | 'none' }
  | { type: 'move'; to: Move; wrap?: boolean; extend?: 'toggle' | 'range' }
  | { type: 'type'; character: string }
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

function closedIntent({ key, altKey }: KeyPress, { kind }: KeyContext): Intent | undefined {
  const open = (at: 'first' | 'last' | 'selected' | 'none'): Intent => ({ type: 'open', at })
  if (key === 'ArrowDown')
    return open(kind === 'menu' ? 'first' : kind === 'input' && altKey ? 'none' : 'selected')
  if (key === 'ArrowUp') return open(kind === 'select' ? 'first' : 'last')
  if (kind === 'input') return undefined
  if (key === 'Enter' || key === ' ') return open(kind === 'menu' ? 'first' : 'selected')
  if (kind === 'select' && (key === 'Home' || key === 'End')) return open(key === 'Home' ? 'first' : 'last')
}

function openIntent(
  { key, altKey, ctrlKey, metaKey, shiftKey }: KeyPress,
  context: KeyContext,
): Intent | undefined {
  const { kind, multiple, nested, rtl } = context
  const command = ctrlKey || metaKey
  if (key === 'Enter') return { type: 'choose' }
  if (key === 'Tab') return { type: 'leave' }
  if (altKey) return key === 'ArrowUp' ? { type: 'accept' } : undefined
  if (key === 'ArrowLeft' || key === 'ArrowRight') {
    if (nested) return { type: (key === 'ArrowRight') === !rtl ? 'forward' : 'back' }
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
  if (kind === 'input') return to && { type: 'edit' }
  if (to) return { type: 'move', to, extend: multiple && shiftKey && command ? 'range' : undefined }
  if (key === ' ') return { type: multiple && shiftKey ? 'selectRange' : 'toggle' }
  if (multiple && command && key.toLowerCase() === 'a') return { type: 'selectAll' }
}

/** What a key means, after the W3C's combobox, listbox and menu button patterns. Escape belongs to the layers. */
export function keyToIntent(press: KeyPress, context: KeyContext): Intent | undefined {
  const { key, ctrlKey, altKey, metaKey } = press
  const { kind, open, typing } = context
  // AltGr, which types letters on many layouts, arrives as Ctrl and Alt together.
  const printable = [...key].length === 1 && ctrlKey === altKey && !metaKey && (key !== ' ' || typing)
  if (printable && kind !== 'input')
    return open || kind === 'select' ? { type: 'type', character: key } : undefined
  if (kind !== 'menu' && (key === 'Backspace' || key === 'Delete')) return { type: 'remove' }
  return open ? openIntent(press, context) : closedIntent(press, context)
}
