import { act, screen, waitFor, within } from '@testing-library/react'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker } from 'redux-cascade/react'
import { buildState, mockCascadeMiddleware } from 'redux-cascade/testing'
import { legacy_configureStore } from 'redux-mock-store'
import { describe, expect, test, vi } from 'vitest'
import { address, saved, servePlaces } from '../support/placesServer'
import { choose, field, highlighted, optionTexts, renderInStore } from '../support/page'

const places = servePlaces()
const node = (name, ...children) => ({ id: name, name, ...(children.length > 0 && { children }) })
const ROWS = [
  node(
    'United States',
    node('Illinois', node('Springfield'), node('Chicago')),
    node('Ohio', node('Springfield')),
  ),
  node('Monaco'),
]
const createTree = (config) =>
  createTreeCascade({ name: 'place', labels: ['Country', 'Region', 'City'], options: ROWS, ...config })
const columns = () => screen.queryAllByRole('listbox').map((list) => list.getAttribute('aria-label'))
const CHICAGO = ['United States', 'Illinois', 'Chicago']

function setUp(cascade, props) {
  const [onDone, onAbort] = [vi.fn(), vi.fn()]
  const app = renderInStore(
    <CascadePicker cascade={cascade} label="Place" {...{ onDone, onAbort }} {...props} />,
  )
  async function pick(...names) {
    for (const name of names) await app.user.click(await screen.findByRole('option', { name }))
  }
  return {
    ...app,
    onDone,
    onAbort,
    pick,
    open: () => app.user.click(field('Place')),
    value: () => cascade.selectors.selectValues(app.store.getState()),
  }
}

describe('a tree', () => {
  test('opens column by column, and each branch ends where it ends', async () => {
    const { open, pick, onDone, onAbort } = setUp(createTree())
    await open()
    await pick('United States', 'Illinois')
    expect(columns()).toEqual(['Country', 'Region', 'City'])
    await pick('Chicago')
    expect(field('Place')).toHaveTextContent('United States / Illinois / Chicago')
    await open()
    await pick('Monaco')
    expect(onDone.mock.calls.map(([path]) => path)).toEqual([CHICAGO, ['Monaco']])
    expect(columns()).toEqual([])
    expect(onAbort).not.toHaveBeenCalled()
  })

  test('is picked by keyboard, within and across columns', async () => {
    const { user, value } = setUp(createTree())
    await user.keyboard('{Tab}{ArrowDown}{ArrowRight}{ArrowDown}{ArrowRight}')
    expect(highlighted('Place')).toBe('Springfield')
    await user.keyboard('{ArrowLeft}')
    expect(highlighted('Place')).toBe('Ohio')
    await user.keyboard('{ArrowUp}{Enter}c{Enter}')
    expect(value()).toEqual(CHICAGO)
  })

  test('a node whose children turn out to be none finishes it', async () => {
    const { open, pick, onDone } = setUp(
      createTree({ options: undefined, loadChildren: async (path) => (path.length ? [] : ['Monaco']) }),
    )
    await open()
    await pick('Monaco')
    await waitFor(() => expect(onDone).toHaveBeenCalledExactlyOnceWith(['Monaco'], ['Monaco']))
  })

  test('with anyNode, Done or Enter stops part of the way', async () => {
    const { open, pick, user, value } = setUp(createTree({ anyNode: true }))
    await open()
    await pick('United States', 'Ohio')
    await user.click(screen.getByRole('button', { name: 'Done' }))
    expect(value()).toEqual(['United States', 'Ohio'])
    expect(field('Place')).toHaveFocus()
    await user.keyboard('{ArrowDown}{ArrowLeft}{ArrowLeft}{Enter}')
    expect(value()).toEqual(['United States'])
  })

  test.each([
    ['value', ['Country', 'Region', 'City'], 'Illinois'],
    ['resume', ['Country', 'Region', 'City'], 'Ohio'],
    ['restart', ['Country'], undefined],
  ])('aborting keeps the value, and reopen="%s" decides where it goes on', async (reopen, shown, region) => {
    const { open, pick, user, value, onAbort } = setUp(createTree(), { initialValues: CHICAGO, reopen })
    await open()
    await pick('United States', 'Ohio')
    await user.keyboard('{Escape}')
    expect(value()).toEqual(CHICAGO)
    expect(onAbort).toHaveBeenCalledExactlyOnceWith('escape')
    await open()
    expect(columns()).toEqual(shown)
    expect(screen.queryAllByRole('option', { selected: true })[1]?.textContent).toBe(region)
  })

  test('with several choices, parents are half checked, and Done keeps the checks', async () => {
    const { open, pick, user, value } = setUp(createTree({ multiple: true }))
    const checked = (name) => screen.getByRole('option', { name }).getAttribute('aria-checked')
    await open()
    await user.keyboard('{ArrowDown} ')
    await pick('United States', 'Illinois')
    expect(checked('Chicago')).toBe('true')
    await pick('Springfield')
    expect(['United States', 'Illinois', 'Ohio', 'Springfield'].map(checked)).toEqual([
      'mixed',
      'mixed',
      'true',
      'false',
    ])
    expect(value()).toEqual([])
    await user.click(screen.getByRole('button', { name: 'Done' }))
    expect(value()).toEqual([['United States', 'Ohio'], CHICAGO])
    expect(field('Place')).toHaveTextContent('Ohio, Chicago')
  })

  test('as steps, shows one level with Back and a breadcrumb', async () => {
    const { open, pick, user } = setUp(createTree(), { layout: 'steps' })
    await open()
    await pick('United States', 'Illinois')
    expect(columns()).toEqual(['City'])
    await user.click(screen.getByRole('button', { name: 'Back' }))
    expect(columns()).toEqual(['Region'])
    await user.click(screen.getByRole('button', { name: 'United States' }))
    expect(columns()).toEqual(['Country'])
  })

  test('inline, needs no opening and follows the value', async () => {
    const tree = createTree()
    const { pick, value, store } = setUp(tree, { inline: true })
    await pick('Monaco')
    expect(value()).toEqual(['Monaco'])
    act(() => void store.dispatch(tree.actions.setValues(CHICAGO)))
    expect(screen.getAllByRole('option', { selected: true }).map((option) => option.textContent)).toEqual(
      CHICAGO,
    )
  })

  test("opens from the app's own button, takes focus and gives it back", async () => {
    const { user, value } = setUp(createTree(), {
      trigger: (props, text) => <button {...props}>{text ?? 'Move to…'}</button>,
    })
    await user.click(screen.getByRole('button', { name: 'Move to…' }))
    expect(screen.queryByRole('combobox')).toBe(null)
    await user.keyboard('{End}{Enter}')
    expect(value()).toEqual(['Monaco'])
    expect(screen.getByRole('button', { name: 'Monaco' })).toHaveFocus()
  })

  test('shows in CascadeForm as fields that come and go', async () => {
    const onSubmit = vi.fn()
    const { user } = renderInStore(
      <CascadeForm cascade={createTree()} initialValues={{ leaf: 'Chicago' }} onSubmit={onSubmit} />,
    )
    expect(screen.getAllByRole('combobox').map((each) => each.textContent)).toEqual(CHICAGO)
    await choose('Country', 'Monaco')
    expect(screen.getAllByRole('combobox')).toHaveLength(1)
    await user.click(screen.getByRole('button', { name: 'Submit' }))
    expect(onSubmit.mock.calls[0][0]).toEqual(['Monaco'])
  })
})

describe('search over whole paths', () => {
  test('finds every word in local rows', async () => {
    const { user, value } = setUp(createTree(), { searchable: true })
    await user.type(field('Place'), 'spring')
    expect(optionTexts()).toHaveLength(2)
    await user.keyboard(' ill')
    expect(optionTexts()).toEqual(['United States / Illinois / Springfield'])
    await user.keyboard('{Enter}')
    expect(value()).toEqual(['United States', 'Illinois', 'Springfield'])
    expect(field('Place')).toHaveValue('United States / Illinois / Springfield')
  })

  test('looks through a level that is skipped', async () => {
    const cascade = createCascade({
      name: 'skipping',
      levels: {
        country: { options: ['Monaco'] },
        region: { parents: ['country'], options: [], whenEmpty: 'skip' },
        city: { parents: ['region'], options: ({ region }) => (region === null ? ['Fontvieille'] : []) },
      },
    })
    const { user, value } = setUp(cascade, { searchable: true })
    await user.type(field('Place'), 'font')
    expect(optionTexts()).toEqual(['Monaco / Fontvieille'])
    await user.keyboard('{Enter}')
    expect(value()).toEqual({ country: 'Monaco', region: null, city: 'Fontvieille' })
  })

  test('finds unloaded branches through the server', async () => {
    const searchPaths = vi.fn(async () => [
      [
        { id: 'BR', name: 'Brazil' },
        { id: 'SP', name: 'São Paulo' },
        { id: 'san', name: 'Santos' },
      ],
    ])
    const cascade = createCascade({
      name: 'remote',
      searchPaths,
      levels: {
        country: { url: '/api/countries' },
        region: { parents: ['country'], url: '/api/countries/{country}/regions' },
        city: { parents: ['region'], url: '/api/regions/{region}/cities' },
      },
    })
    const { user, pick, onDone } = setUp(cascade, { searchable: true })
    await user.click(field('Place'))
    await user.paste('santos')
    await pick(/Santos/)
    await waitFor(() =>
      expect(onDone.mock.calls).toEqual([
        [{ country: 'BR', region: 'SP', city: 'san' }, ['BR', 'SP', 'san']],
      ]),
    )
    expect(searchPaths.mock.calls.map(([text]) => text)).toEqual(['santos'])
  })

  test('a result that is chosen asks again for a list of it that had failed', async () => {
    const santos = { id: 'san', name: 'Santos', leaf: true }
    const loadChildren = vi.fn(async ([country]) => [country ? santos : 'Brazil'])
    loadChildren.mockRejectedValueOnce(new Error('Down'))
    const searchPaths = async () => [['Brazil', santos]]
    const cascade = createTreeCascade({ name: 'remote', loadChildren, searchPaths })
    const { user, pick, onDone, store } = setUp(cascade, { searchable: true })
    await screen.findByRole('button', { name: 'Retry' })
    await user.click(field('Place'))
    await user.paste('santos')
    await pick(/Santos/)
    await waitFor(() => expect(onDone).toHaveBeenCalledOnce())
    expect(screen.queryByRole('button', { name: 'Retry' })).toBeNull()
    expect(cascade.selectors.selectCanSubmit(store.getState())).toBe(true)
  })

  test('a result that is chosen waits out the Retry-After of such a list', async () => {
    const santos = { id: 'san', name: 'Santos', leaf: true }
    const loadChildren = vi.fn(async ([country]) => [country ? santos : 'Brazil'])
    const busy = Object.assign(new Error('Busy'), { status: 429, headers: { 'retry-after': '600' } })
    loadChildren.mockRejectedValueOnce(busy)
    const searchPaths = async () => [['Brazil', santos]]
    const cascade = createTreeCascade({ name: 'remote', loadChildren, searchPaths })
    const { user, pick, onDone } = setUp(cascade, { searchable: true })
    await screen.findByRole('button', { name: 'Retry' })
    await user.click(field('Place'))
    await user.paste('santos')
    await pick(/Santos/)
    await waitFor(() => expect(onDone).toHaveBeenCalledOnce())
    expect(loadChildren.mock.calls.filter(([path]) => path.length === 0)).toHaveLength(1)
  })
})

describe('a cascade', () => {
  test('prefills, gives each column its own error and Retry, and ends at an empty level', async () => {
    const { open, pick, user, value } = setUp(address, { initialValues: saved })
    await waitFor(() => expect(field('Place')).toHaveTextContent('Switzerland / Zurich / Winterthur'))
    places.failing.add('/api/countries/BR/regions')
    await open()
    await pick('Brazil')
    const column = (await screen.findByText('Down')).closest('.cascade-column')
    places.failing.clear()
    await user.click(within(column).getByRole('button', { name: 'Retry' }))
    await screen.findByRole('option', { name: 'São Paulo' })
    await pick('Monaco')
    await waitFor(() => expect(value()).toEqual({ country: 'MC', region: null, city: null }))
  })

  test('with levels that do not depend on one another takes them in turn', async () => {
    const shirt = createCascade({
      name: 'shirt',
      levels: { size: { options: ['S', 'M'] }, colour: { options: ['Red', 'Blue'] } },
    })
    const { open, pick, value } = setUp(shirt)
    await open()
    expect(columns()).toEqual(['size'])
    await pick('M', 'Blue')
    expect(value()).toEqual({ size: 'M', colour: 'Blue' })
    await open()
    await pick('S')
    expect(columns()).toEqual(['size', 'colour'])
  })

  test('lets an optional level be taken back, and searches below it while it is empty', async () => {
    const cascade = createCascade({
      name: 'filter',
      levels: {
        country: { options: ['US'] },
        region: { parents: ['country'], required: false, options: ['Texas'] },
        city: {
          parents: ['country'],
          optionalParents: ['region'],
          options: ({ region }) => (region ? ['Austin'] : ['Austin', 'Akron']),
        },
      },
    })
    const { open, pick, user, value } = setUp(cascade, { searchable: true })
    await open()
    await pick('US', 'Texas')
    expect(optionTexts()).not.toContain('Akron')
    await pick('Texas')
    expect(optionTexts()).toContain('Akron')
    await user.keyboard('akr')
    expect(optionTexts()).toEqual(['US / Akron'])
    await user.keyboard('{Enter}')
    expect(value()).toEqual({ country: 'US', region: null, city: 'Akron' })
  })

  test('shows its rows from plain state in a mock store', () => {
    const store = legacy_configureStore([mockCascadeMiddleware])(
      buildState(address, { country: { options: ['US', 'CA'] } }),
    )
    renderInStore(<CascadePicker cascade={address} label="Place" inline />, store)
    expect(optionTexts()).toEqual(['US', 'CA'])
  })

  test('is a form field, which objects while it is empty', async () => {
    const tree = createTree()
    const onSubmit = vi.fn()
    const { user } = renderInStore(
      <CascadeForm cascade={tree} onSubmit={onSubmit} aria-label="Trip">
        <CascadePicker cascade={tree} label="Place" name="place" />
        <button>Go</button>
      </CascadeForm>,
    )
    await user.click(screen.getByRole('button', { name: 'Go' }))
    expect(field('Place')).toHaveFocus()
    expect(field('Place')).toHaveAccessibleDescription('Place is required')
    await user.keyboard('{ArrowDown}{End}{Enter}')
    await user.click(screen.getByRole('button', { name: 'Go' }))
    expect(onSubmit).toHaveBeenCalledOnce()
    expect(new FormData(screen.getByRole('form')).getAll('place')).toEqual(['Monaco'])
  })
})
