import { aimAt, highlightedIndex, moveIn, moverOf, onRow, typeIn } from '../menu/highlight'
import { keyToIntent, sidewaysOf, type Intent, type KeyPress } from '../menu/keyToIntent'
import { andThen, claimKey, step } from '../menu/step'
import { isTyping } from '../menu/moves'
import { sameValue, type Option } from '../options/option'
import { foldText } from '../search/foldText'
import { add, CLEAR, isChosenIn, isRowSelected, toggle } from './rows'
import { accept, chooseRow, endEarlyName, leave, open, removeChip } from './chooseRow'
import { commitText, typedText } from './freeText'
import type { DropdownState, DropdownStep, DropdownView } from './dropdownState'

type Kind = 'select' | 'input'

const between = (rows: readonly Option[], from: number, to: number): readonly Option[] =>
  rows.slice(Math.max(Math.min(from, to), 0), Math.max(from, to) + 1)

/** Left, Right, Backspace and Delete among the chips, while the box has no text for them to work on. */
function chipKey(state: DropdownState, press: KeyPress, view: DropdownView): DropdownStep | undefined {
  if (!view.multiple || view.search || view.locked || press.altKey) return undefined
  const chips = view.selected.slice(0, view.chipCount)
  const at = chips.findIndex(({ value }) => sameValue(value, state.chip))
  const goTo = (index: number): DropdownState => ({
    ...state,
    chip: chips[index]?.value,
    lastChange: undefined,
  })
  const sideways = press.metaKey ? undefined : sidewaysOf(press)
  if (sideways === 'back' && chips.length) return step(goTo(at < 0 ? chips.length - 1 : Math.max(at - 1, 0)))
  if (sideways === 'forward' && at >= 0) return step(goTo(at + 1))

  const option = chips[at] ?? view.selected.at(-1)
  if (!option || (press.key !== 'Backspace' && press.key !== 'Delete')) return undefined
  // A key that is held to empty the box stops there.
  if (press.repeat) return step(state)
  return removeChip(at < 0 ? state : goTo(at ? at - 1 : 1), option, view)
}

function move(state: DropdownState, intent: Intent & { type: 'move' }, view: DropdownView): DropdownStep {
  const { list } = view
  const from = highlightedIndex(state.highlight, list)
  const to = moveIn(list, from, intent.to, intent.wrap && !view.hasMore)
  const moved: DropdownStep = step({ ...state, highlight: onRow(list, to, 'key') ?? state.highlight })
  // The keyboard cannot reach the Retry under the rows, so pressing on past the last one stands for it.
  if (to === from && intent.to === 1 && view.listStatus === 'failed') return andThen(moved, { type: 'retry' })
  if (intent.extend === 'range') return andThen(moved, ...add(view, between(list.rows, from, to)))
  if (intent.extend && to !== from) return andThen(moved, ...toggle(view, between(list.rows, to, to)))
  return moved
}

/** Enter in a field that takes text, while no row has the highlight. */
export function enterText(state: DropdownState, view: DropdownView): DropdownStep {
  if (view.open && !view.search?.trim()) return leave(state, 'keyboard', view)
  const taken = commitText(state, typedText(state, view), 'enter', view)
  return view.listStatus === 'failed' ? andThen(taken, { type: 'retry' }) : taken
}

/** Enter goes on to submit the form, as in any input, unless it adds a chip or its text is refused. */
function textBoxKey(state: DropdownState, { key }: KeyPress, view: DropdownView): DropdownStep {
  if (key === 'Tab') return leave(state, 'blur', view)
  if (key !== 'Enter') return step(state)
  const taken = enterText(state, view)
  return taken.state.pending || (view.multiple && view.search) ? claimKey(taken) : taken
}

function choose(state: DropdownState, view: DropdownView): DropdownStep {
  const { list } = view
  const index = highlightedIndex(state.highlight, list)
  const row = list.rows[index]
  if (view.textRules && !row && view.search?.trim()) return enterText(state, view)
  const pending = endEarlyName(state, 'enter', view)
  if (pending) return step({ ...state, pending: { ...pending, endedBy: 'enter' } })
  if (view.listStatus === 'failed' && !(row && view.matches.length)) return step(state, { type: 'retry' })
  if (!row) {
    const isWaiting = (view.listStatus === 'loading' && !view.isEmptied) || state.intake
    return isWaiting ? step(state) : leave(state, 'keyboard', view)
  }
  const by = moverOf(state.highlight, list)
  // A second Enter after a search says "done", and does not take back what the first has added.
  if (by === 'search' && !view.search && isChosenIn(view, row)) return leave(state, 'keyboard', view)
  const highlight = onRow(list, index, by === 'start' ? 'key' : by)!
  return chooseRow({ ...state, highlight, rangeStart: index }, row, view, Boolean(view.search))
}

/** Letters that come before the list are kept for it. It opens, as it does for a search, to say that it is loading. */
function typeEarly(state: DropdownState, press: KeyPress, view: DropdownView): DropdownStep {
  const { list, listKey, values } = view
  const text = (isTyping(state.typeahead, press) ? state.typeahead!.typed : '') + foldText(press.key)
  const pending = { text, isTypeahead: true, listKey, values }
  const typeahead = { typed: text, time: press.time }
  const kept = { ...state, pending, typeahead, highlight: aimAt('nothing', list) }
  return open(kept, 'keyboard', { ...view, unavailable: false })
}

function type(state: DropdownState, press: KeyPress, view: DropdownView): DropdownStep {
  // Options that the app is replacing can be typed to meanwhile.
  if (view.list.isLoading && !view.getOptions().length) return typeEarly(state, press, view)
  const { rows } = view.open ? view.list : view.rowsFor('')
  const from = view.open
    ? highlightedIndex(state.highlight, view.list)
    : rows.findIndex((row) => isRowSelected(view, row))
  const { typeahead, index } = typeIn({ ...view.list, rows }, state.typeahead, press, from)
  const highlight = onRow({ ...view.list, rows }, index, 'key') ?? state.highlight
  return open({ ...state, typeahead, highlight }, 'keyboard', view)
}

export function keyPressed(
  before: DropdownState,
  press: KeyPress,
  kind: Kind,
  view: DropdownView,
): DropdownStep {
  if (press.key === 'Shift') return step(before)
  const onChip = chipKey(before, press, view)
  if (onChip) return claimKey(onChip)
  if (press.key === 'Escape' && view.textRules && before.pending)
    return claimKey(leave(before, 'escape', view))
  if (view.isTextBox) return textBoxKey({ ...before, chip: undefined }, press, view)

  const { list, multiple } = view
  const typing = view.open && isTyping(before.typeahead, press)
  const intent = keyToIntent(press, { kind, open: view.open, multiple, typing })
  const state = {
    ...before,
    chip: undefined,
    typeahead: intent?.type === 'type' ? before.typeahead : undefined,
  }
  // The keyboard would otherwise have to find the Retry under a closed field.
  if (press.key === 'Enter' && !press.repeat && !view.open && !view.locked && view.listStatus === 'failed')
    return claimKey(andThen(intent ? open(state, 'keyboard', view) : step(state), { type: 'retry' }))
  switch (intent?.type) {
    case 'open':
      return claimKey(open({ ...state, highlight: aimAt(intent.at, list) }, 'keyboard', view))
    case 'type':
      return claimKey(type(state, press, view))
    case 'move':
      return claimKey(move({ ...state, pending: undefined }, intent, view))
    case 'choose':
    case 'toggle':
      return claimKey(choose(state, view))
    case 'accept':
      return claimKey(accept(state, 'keyboard', view))
    case 'leave':
      return accept(state, 'blur', view)
    case 'selectRange': {
      const rows = between(list.rows, state.rangeStart, highlightedIndex(state.highlight, list))
      return claimKey(step(state, ...add(view, rows)))
    }
    case 'selectAll':
      return claimKey(step(state, ...toggle(view, list.rows)))
    case 'remove': {
      // A search box that can be typed in is emptied as text.
      const clears = view.clearable && !multiple && !press.repeat && (kind === 'select' || view.unavailable)
      return clears && view.values.length
        ? claimKey(step({ ...state, pending: undefined }, CLEAR))
        : step(state)
    }
    case 'edit':
      // The caret moves, and takes the visual focus back from the list.
      return step({ ...state, highlight: aimAt('nothing', list) })
    default:
      // Enter would submit the form without the value that is being created.
      return {
        ...step(state),
        claimsKey: intent?.type === 'ignore' || (press.key === 'Enter' && !!state.intake),
      }
  }
}
