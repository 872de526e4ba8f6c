import { act, fireEvent, screen } from '@testing-library/react'
import { createCascade } from 'redux-cascade'
import { CascadeForm, CascadeSelect, Dropdown } from 'redux-cascade/react'
import { expect, test, vi } from 'vitest'
import { field, highlighted, manualLoader, open, option, pick, press, renderInStore } from '../support/page'

const TREES = ['Ash', 'Aspen', 'Birch', 'Cedar']
const isAsh = ({ value }) => value === 'Ash'
const disabledRows = () =>
  screen
    .getAllByRole('option')
    .flatMap((row) => (row.matches('[aria-disabled], :disabled') ? row.textContent : []))

function renderTree(props) {
  const changes = []
  const ui = (more) => (
    <Dropdown
      label="Tree"
      name="tree"
      options={props?.load ? undefined : TREES}
      isOptionDisabled={isAsh}
      onChange={(value) => changes.push(value)}
      {...props}
      {...more}
    />
  )
  const rendered = renderInStore(ui())
  act(() => field('Tree').focus())
  return { ...rendered, changes, update: (more) => rendered.rerender(ui(more)) }
}

const SEARCH = { searchable: true }

test.each([
  ['{Enter}{Enter}', {}, ['Aspen']],
  ['{End}{Home}{ArrowUp}{Tab}', {}, ['Aspen']],
  ['a{Enter}', {}, ['Aspen']],
  ['as{Enter}', SEARCH, ['Aspen']],
  ['Ash{Enter}', SEARCH, []],
  ['Ash{Tab}', SEARCH, []],
  ['{Enter}{Control>}a{/Control}', { multiple: true }, [['Aspen', 'Birch', 'Cedar']]],
  ['{Enter}{Enter}{Enter}', { multiple: true, selectAll: true }, [['Aspen', 'Birch', 'Cedar'], []]],
])('%s passes over it: %o', async (keys, props, expected) => {
  const { user, changes } = renderTree(props)
  await user.keyboard(keys)
  expect(changes).toEqual(expected)
})

test.each([
  ['a{Enter}', {}, ['Aspen']],
  ['as{Enter}', SEARCH, ['Aspen']],
  ['Ash{Tab}', SEARCH, []],
])('so does %s ahead of the list', async (keys, props, expected) => {
  const { load, calls } = manualLoader()
  const { user, changes } = renderTree({ load, ...props })
  await user.keyboard(keys)
  await act(async () => calls.at(-1).resolve(TREES))
  expect(changes).toEqual(expected)
})

test('a press, a paste and autofill cannot choose it', async () => {
  const { user, changes } = renderTree({ multiple: true, searchable: true })
  await open('Tree')
  await pick('Ash')
  fireEvent.input(document.querySelector('.cascade-hidden'), { target: { value: 'Ash' } })
  await user.paste('Ash\nBirch')
  expect([changes, field('Tree').value]).toEqual([[['Birch']], 'Ash'])
})

test('a chosen one can be unchosen, and is disabled from then on', async () => {
  const { changes } = renderTree({ multiple: true, defaultValue: ['Ash'] })
  await open('Tree')
  expect(disabledRows()).toEqual([])
  await pick('Ash')
  expect([changes, disabledRows()]).toEqual([[[]], ['Ash']])
})

test('another function shows at once', async () => {
  const { user, update } = renderTree(SEARCH)
  await user.keyboard('as')
  update({ isOptionDisabled: ({ value }) => value === 'Aspen' })
  expect([disabledRows(), highlighted('Tree')]).toEqual([['Aspen'], 'Ash'])
})

test('it is asked only about options that are on show, and not while closed', async () => {
  const isOptionDisabled = vi.fn(({ data }) => data.stock === 0)
  const options = Array.from({ length: 100_000 }, (_, id) => ({ id, name: `Row ${id}`, stock: id % 2 }))
  const { user } = renderTree({ options, isOptionDisabled, defaultValue: 1, allLabel: 'All', ...SEARCH })
  expect(isOptionDisabled).not.toHaveBeenCalled()
  await user.keyboard('{ArrowDown}{ArrowDown}')
  expect(highlighted('Tree')).toBe('Row 3')
  await user.keyboard('r')
  expect(isOptionDisabled.mock.calls.length).toBeLessThan(2000)
})

test('the parts show it', async () => {
  renderInStore(
    <Dropdown.Root label="Tree" options={TREES} isOptionDisabled={isAsh}>
      <Dropdown.Trigger />
      <Dropdown.List />
    </Dropdown.Root>,
  )
  await open('Tree')
  expect(option('Ash')).toHaveAttribute('data-disabled')
})

test.each([false, true])("it is one field's, and a level's value stays valid; native: %s", async (native) => {
  const wood = createCascade({ name: 'wood', levels: { tree: { label: 'Tree', options: TREES } } })
  const onSubmit = vi.fn()
  const { store } = renderInStore(
    <CascadeForm cascade={wood} initialValues={{ tree: 'Ash' }} onSubmit={onSubmit}>
      <CascadeSelect
        cascade={wood}
        level="tree"
        native={native}
        isOptionDisabled={({ label }) => label < 'B'}
      />
      <button>Submit</button>
    </CascadeForm>,
  )
  await open('Tree')
  expect(disabledRows()).toEqual(['Aspen'])
  await press('Submit')
  expect(onSubmit.mock.calls.map(([values]) => values)).toEqual([{ tree: 'Ash' }])
  act(() => store.dispatch(wood.actions.select('tree', 'Birch')))
  await open('Tree')
  expect(disabledRows()).toEqual(['Ash', 'Aspen'])
  expect(wood.selectors.selectLevel(store.getState(), 'tree').options.some(({ disabled }) => disabled)).toBe(
    false,
  )
})
