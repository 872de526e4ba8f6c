import { screen, waitFor } from '@testing-library/react'
import { createCascadeStore, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { CAR_KINDS, carCascade, carTree, SAVED_CAR } from '../../store/support/cars'
import { field, optionTexts, renderInStore } from '../support/page'

function setUp(cascade, props) {
  const app = renderInStore(<CascadePicker cascade={cascade} label="Car" {...props} />)
  async function pick(...names) {
    for (const name of names) await app.user.click(await screen.findByRole('option', { name }))
  }
  return { ...app, pick, value: () => cascade.selectors.selectValues(app.store.getState()) }
}

const levelsOf = (kind) => [kind, () => carCascade(kind), SAVED_CAR]
const TREE = ['a tree at a URL', carTree, Object.values(SAVED_CAR)]
const WHOLE_KINDS = CAR_KINDS.filter((kind) => /table|file/.test(kind))

describe.each([...CAR_KINDS.map(levelsOf), TREE])('a picker over %s', (_, create, saved) => {
  test('is picked column by column', async () => {
    const { user, pick, value } = setUp(create().cars)
    await user.click(field('Car'))
    await pick('Fiat', 'Uno', '1991')
    await waitFor(() => expect(value()).toEqual(saved))
  })
})

describe.each([...WHOLE_KINDS.map(levelsOf), TREE])('the path search over %s', (kind, create, saved) => {
  test('finds branches that were never opened, with no second request', async () => {
    const { cars, requests } = create()
    const { user, value } = setUp(cars, { searchable: true })
    await user.type(field('Car'), 'uno')
    await waitFor(() => expect(optionTexts()).toEqual(['Fiat / Uno / 1990', 'Fiat / Uno / 1991']))
    await user.keyboard(' 91{Enter}')
    expect(value()).toEqual(saved)
    expect(field('Car')).toHaveValue('Fiat / Uno / 1991')
    expect(requests()).toBe(kind.includes('given') ? 0 : 1)
  })

  test('finds them in a page from the server too', async () => {
    const { cars } = create()
    const server = createCascadeStore()
    await server.dispatch(cars.actions.init({ values: saved }))
    const store = createCascadeStore(JSON.parse(JSON.stringify(server.getState())))
    const { user } = renderInStore(<CascadePicker cascade={cars} label="Car" searchable />, store)
    await user.clear(field('Car'))
    await user.keyboard('sonett')
    await waitFor(() => expect(optionTexts()).toEqual(['Saab / Sonett / 1970']))
  })
})

test.each([
  levelsOf('a table at a URL'),
  levelsOf('a table from a function'),
  levelsOf('a nested file at a URL'),
  TREE,
])('the path search over %s says that the rows did not load, not that nothing matches', async (_, create) => {
  const { cars, server } = create()
  server.down = true
  const { user } = setUp(cars, { searchable: true })
  await user.type(field('Car'), 'sonett')
  const retries = await screen.findAllByRole('button', { name: /retry/i })
  expect(screen.queryAllByText(/no matches/i)).toEqual([])
  server.down = false
  await user.click(retries.at(-1))
  await waitFor(() => expect(optionTexts()).toEqual(['Saab / Sonett / 1970']))
})

describe.each(['branches', 'leaves', 'independent'])('checking `%s`', (checking) => {
  const children = [{ id: 'uno', name: 'Uno', disabled: true }, 'Panda']
  const options = [
    { id: 'fiat', name: 'Fiat', children },
    { id: 'saab', name: 'Saab', disabled: true, children: ['Sonett'] },
    { id: 'seat', name: 'Seat', children: ['Ibiza'] },
  ]
  const cars = createTreeCascade({ name: 'cars', options, multiple: true, checking })
  const PANDA = ['fiat', 'Panda']

  test.each([
    ['is now disabled', ['fiat', 'uno'], ['Fiat', 'Uno']],
    ['is now below a disabled one', ['saab', 'Sonett'], ['Saab', 'Sonett']],
  ])('a saved node that %s is named, and can be taken away', async (_, path, labels) => {
    const onSubmit = vi.fn()
    const { user } = renderInStore(
      <CascadeForm cascade={cars} initialValues={[path, PANDA]} onSubmit={onSubmit}>
        <CascadePicker cascade={cars} label="Car" />
        <button>Save</button>
      </CascadeForm>,
    )
    expect(field('Car')).toHaveAccessibleDescription(expect.stringContaining(`“${labels[1]}”`))
    await user.click(screen.getByRole('button', { name: 'Save' }))
    expect(onSubmit).not.toHaveBeenCalled()

    await user.click(field('Car'))
    for (const name of labels) await user.click(screen.getByRole('option', { name }))
    expect(screen.getByRole('option', { name: labels[1] })).toHaveAttribute('aria-checked', 'false')
    await user.click(screen.getByRole('button', { name: 'Done' }))
    expect(field('Car')).not.toHaveAccessibleDescription()
    await user.click(screen.getByRole('button', { name: 'Save' }))
    expect(onSubmit.mock.calls[0][0]).toEqual([PANDA])
  })

  test('shows the parent of saved children', async () => {
    const { user } = setUp(cars, { initialValues: [['seat', 'Ibiza'], PANDA] })
    await user.click(field('Car'))
    const shown = ['Fiat', 'Seat'].map((name) =>
      screen.getByRole('option', { name }).getAttribute('aria-checked'),
    )
    expect(shown).toEqual(checking === 'independent' ? ['false', 'false'] : ['mixed', 'true'])
  })
})
