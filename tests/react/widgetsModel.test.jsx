// Random keys, text, presses and changing rows, against what the user could see just before each.
import { act, cleanup, fireEvent, screen } from '@testing-library/react'
import fc from 'fast-check'
import { createTreeCascade } from 'redux-cascade'
import { CascadePicker, Dropdown, Menu } from 'redux-cascade/react'
import { expect, test } from 'vitest'
import { renderInStore } from './support/page'

const SEED = Number(process.env.SEED ?? 20261224)
const RUNS = Number(process.env.RUNS ?? 60)
const LABELS = ['Ash', 'Aspen', 'Birch', 'Box', 'Cedar', 'Elm']
const DISABLED = 'Box'
const KEYS = [
  'ArrowDown',
  'ArrowUp',
  'ArrowLeft',
  'ArrowRight',
  'Home',
  'End',
  'PageDown',
  'Backspace',
  'Tab',
  'Escape',
  'a',
  'e',
  'z',
]

const of = (type, fields) => fc.record({ type: fc.constant(type), ...fields })
const events = fc.array(
  fc.oneof(
    { weight: 4, arbitrary: of('key', { key: fc.constantFrom(...KEYS) }) },
    { weight: 3, arbitrary: of('key', { key: fc.constantFrom('Enter', ' ', 'ArrowDown') }) },
    { weight: 2, arbitrary: of('text', { text: fc.constantFrom('', 'a', 'ash', 'as', 'b', 'elm', 'zz') }) },
    of('row', { at: fc.nat(9) }),
    of('hover', { at: fc.nat(9) }),
    of('rows', { labels: fc.shuffledSubarray(LABELS) }),
    ...['trigger', 'outside', 'cross'].map((type) => of(type)),
  ),
  { minLength: 10, maxLength: 30 },
)

const all = (selector) => [...document.querySelectorAll(selector)]
const pick = (selector, at) => all(selector)[at % all(selector).length]
const labelOf = (row) => row?.querySelector('.cascade-text').textContent
// jsdom takes several times as long over a list of selectors.
const control = () =>
  document.querySelector('[role=combobox]') ??
  document.querySelector('input[data-textbox]') ??
  document.querySelector('[aria-haspopup=menu]')

function click(element) {
  if (!element) return
  fireEvent.pointerDown(element, { pointerType: 'mouse' })
  fireEvent.pointerUp(element, { pointerType: 'mouse' })
  fireEvent.click(element, { detail: 1 })
}

/** Does the event, and returns what was on the screen before it. */
function play(event, setRows) {
  const isInput = control().localName === 'input'
  const before = {
    open: control().getAttribute('aria-expanded') === 'true',
    highlighted: labelOf(
      document.activeElement.closest('.cascade-option') ?? all('.cascade-option[data-highlighted]')[0],
    ),
    chip: labelOf(document.querySelector('.cascade-chip[data-highlighted]')),
    text: isInput ? control().value : undefined,
    pressed: labelOf(pick('.cascade-option', event.at)),
  }
  if (document.activeElement === document.body) act(() => control().focus())
  if (event.type === 'key') fireEvent.keyDown(document.activeElement, { key: event.key })
  else if (event.type === 'text' && isInput) fireEvent.change(control(), { target: { value: event.text } })
  else if (event.type === 'row') click(pick('.cascade-option', event.at))
  else if (event.type === 'hover' && before.pressed)
    fireEvent.pointerMove(pick('.cascade-option', event.at), { pointerType: 'mouse' })
  else if (event.type === 'rows') setRows(event.labels)
  else if (event.type === 'trigger') click(control())
  else if (event.type === 'outside') click(document.body)
  else if (event.type === 'cross') click(document.querySelector('.cascade-control > .cascade-remove'))
  return before
}

function expectSoundHighlight() {
  const marked = all('.cascade-option[data-highlighted]')
  expect(marked.length).toBeLessThan(2)
  expect(control().getAttribute('aria-activedescendant')).toBe(marked[0]?.id ?? null)
  if (control().getAttribute('aria-expanded') === 'false') expect(all('.cascade-option')).toEqual([])
}

const shownText = () =>
  control().localName === 'input' ? control().value : control().textContent.replace('Select…', '')
const isKey = (event, ...keys) => event.type === 'key' && keys.includes(event.key)

const holds = (settings, run) =>
  fc.assert(fc.property(fc.record(settings), events, run).afterEach(cleanup), { seed: SEED, numRuns: RUNS })

test('a dropdown changes only the value that an event was aimed at', { timeout: 300_000 }, () => {
  const flags = {
    multiple: fc.boolean(),
    searchable: fc.boolean(),
    clearable: fc.boolean(),
    keepSearch: fc.boolean(),
  }
  holds(flags, (props, sequence) => {
    const { multiple, clearable } = props
    let values = multiple ? ['Ash', 'Cedar'] : ['Cedar']
    const ui = (labels) => (
      <Dropdown
        label="Tree"
        options={labels.map((label) => ({ value: label, label, disabled: label === DISABLED }))}
        defaultValue={multiple ? ['Ash', 'Cedar'] : 'Cedar'}
        onChange={(value) => (values = [value ?? []].flat())}
        {...props}
      />
    )
    const { rerender } = renderInStore(ui(LABELS))
    for (const event of sequence) {
      const old = values
      const { highlighted, pressed, chip, text, open } = play(event, (labels) => rerender(ui(labels)))
      const leaves = open && (isKey(event, 'Tab', 'Enter', ' ') || event.type === 'outside')
      const isTyped = (value) => leaves && value.toLowerCase() === text?.toLowerCase()
      const isAimedAt = (value) =>
        event.type === 'row' ? value === pressed : isKey(event, 'Enter', ' ', 'Tab') && value === highlighted
      const clears =
        clearable &&
        (event.type === 'cross' ||
          (!multiple && (text === undefined ? isKey(event, 'Backspace') : leaves && text === '')))
      const added = values.filter((value) => !old.includes(value))
      const removed = old.filter((value) => !values.includes(value))

      expect(added.filter((value) => value === DISABLED || !(isAimedAt(value) || isTyped(value)))).toEqual([])
      const mayGo = (value) =>
        clears ||
        (multiple
          ? (isAimedAt(value) && (event.type === 'row' || !text)) ||
            (isKey(event, 'Backspace') && !text && value === (chip ?? old.at(-1)))
          : added.length === 1)
      expect(removed.filter((value) => !mayGo(value))).toEqual([])
      if (isKey(event, 'Escape'))
        expect([values, control().getAttribute('aria-expanded')]).toEqual([old, 'false'])
      if (event.type === 'rows' && !text)
        expect(
          [highlighted, undefined].includes(labelOf(all('.cascade-option[data-highlighted]')[0])) ||
            !highlighted,
        ).toBe(true)
      expectSoundHighlight()
      if (multiple) expect(all('.cascade-chip').map(labelOf)).toEqual(values)
      if (control().getAttribute('aria-expanded') === 'false')
        expect(shownText()).toBe(multiple ? '' : (values[0] ?? ''))
    }
  })
})

test(
  'a field that takes text takes only what was typed or aimed at, and loses none',
  { timeout: 300_000 },
  () => {
    const BARRED = 'Elm'
    holds({ multiple: fc.boolean(), emptiesEvery: fc.integer({ min: 2, max: 4 }) }, (settings, sequence) => {
      const { multiple, emptiesEvery } = settings
      let [values, rows] = [[], LABELS]
      const ui = () => (
        <Dropdown
          label="Tree"
          allowCustomValue
          multiple={multiple}
          options={rows.map((label) => ({ value: label, label, disabled: label === DISABLED }))}
          isOptionDisabled={({ value }) => value === BARRED}
          onChange={(value) => (values = [value ?? []].flat())}
        />
      )
      const { rerender } = renderInStore(ui())
      function setRows(labels) {
        rows = labels.length % emptiesEvery ? labels : []
        rerender(ui())
      }
      for (const event of sequence) {
        const old = values
        const { highlighted, pressed, text } = play(event, setRows)
        const isTyped = (value) => value.toLowerCase() === text.toLowerCase()
        const aimedAt = event.type === 'row' ? pressed : isKey(event, 'Enter', 'Tab') && highlighted
        for (const value of values.filter((each) => !old.includes(each))) {
          const row = rows.find((label) => label.toLowerCase() === value.toLowerCase())
          expect([value === aimedAt || isTyped(value), row ?? value]).toEqual([true, value])
          expect([DISABLED, BARRED]).not.toContain(row)
        }
        if (event.type === 'rows' || event.type === 'text' || isKey(event, 'Escape'))
          expect(values).toEqual(old)
        if (text && !aimedAt && !/text|cross/.test(event.type) && !isKey(event, 'Escape'))
          expect(control().value === text || values.some(isTyped)).toBe(true)
        expect(control().hasAttribute('role')).toBe(rows.length > 0)
        expectSoundHighlight()
      }
    })
  },
)

test('a picker changes its value only by finishing or clearing', { timeout: 300_000 }, () => {
  holds({ multiple: fc.boolean(), searchable: fc.boolean() }, ({ multiple, searchable }, sequence) => {
    const node = (name, children) => ({ id: name, name, children, disabled: name === DISABLED })
    const create = (labels) =>
      createTreeCascade({
        name: 'wood',
        multiple,
        options: [
          node(
            'Grove',
            ['Oak', ...labels].map((label) => node(label)),
          ),
          node('Yew'),
        ],
      })
    const ui = (tree) => <CascadePicker cascade={tree} label="Tree" searchable={searchable} />
    const tree = create(LABELS)
    const { store } = renderInStore(ui(tree))
    const read = () => tree.selectors.selectValues(store.getState())
    for (const event of sequence) {
      const old = read()
      const { highlighted, pressed, open } = play(event, () =>
        act(() => void store.dispatch(tree.actions.refresh())),
      )
      const isClosed = control().getAttribute('aria-expanded') === 'false'
      const value = read()
      if (JSON.stringify(value) !== JSON.stringify(old)) {
        const clears = !value.length && (event.type === 'cross' || (!open && isKey(event, 'Backspace')))
        const aimedAt = event.type === 'row' ? pressed : isKey(event, 'Enter', ' ') && highlighted
        const finishes =
          open && isClosed && !isKey(event, 'Escape') && (multiple || aimedAt?.endsWith(value.at(-1)))
        expect(clears || finishes).toBe(true)
      }
      expect(value.flat()).not.toContain(DISABLED)
      expectSoundHighlight()
      const labels = multiple ? value.map((path) => path.at(-1)) : value
      if (isClosed)
        expect(shownText()).toBe(
          labels.length > 3 ? `${labels.length} selected` : labels.join(multiple ? ', ' : ' / '),
        )
    }
  })
})

test('a menu runs only the item that has focus or was pressed', { timeout: 300_000 }, () => {
  holds({ keepOpen: fc.boolean() }, ({ keepOpen }, sequence) => {
    const ran = []
    const item = (label) => ({
      label,
      keepOpen,
      disabled: label === DISABLED,
      onSelect: () => ran.push(label),
    })
    const ui = (labels) => (
      <Menu
        label="Tree"
        items={[...labels.map(item), { type: 'separator' }, { label: 'More', items: [item('Yew')] }]}
      />
    )
    const { rerender } = renderInStore(ui(LABELS))
    for (const event of sequence) {
      const { highlighted, pressed } = play(event, (labels) => rerender(ui(labels)))
      const aimedAt = event.type === 'row' ? pressed : isKey(event, 'Enter', ' ') && highlighted
      const runs = aimedAt && aimedAt !== DISABLED && aimedAt !== 'More'
      // Space is a letter while a word is being typed.
      if (!isKey(event, ' ') || ran.length) expect(ran).toEqual(runs ? [aimedAt] : [])
      if (ran.length) expect(screen.queryAllByRole('menu').length > 0).toBe(keepOpen)
      ran.length = 0
    }
  })
})
