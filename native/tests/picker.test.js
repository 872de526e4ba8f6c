import { screen } from '@testing-library/react-native'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/native'
import {
  choose,
  isOpen,
  mount,
  pressAndroidBack,
  rows,
  settle,
  shown,
  spoken,
  tap,
  type,
  user,
} from './support/phone'

const node = (value, ...children) => ({ value, label: value, children })
const options = [
  node('Books', node('Fiction', node('Crime'), node('Fantasy')), node('Maps')),
  node('Gift card'),
]
const createShop = (config) =>
  createTreeCascade({ name: 'shop', labels: ['Aisle', 'Shelf', 'Genre'], options, ...config })

async function mountPicker(props, cascade = createShop()) {
  const [onDone, onAbort] = [jest.fn(), jest.fn()]
  await mount(<CascadePicker label="Product" {...{ cascade, onDone, onAbort }} {...props} />)
  return { onAbort, done: () => onDone.mock.calls.map(([values]) => values) }
}

test.each([[['Gift card']], [['Books', 'Maps']], [['Books', 'Fiction', 'Crime']]])(
  'a ragged tree ends at %j',
  async (path) => {
    const { done, onAbort } = await mountPicker()
    await choose('Product', ...path)
    expect(done()).toEqual([path])
    expect([shown('Product'), isOpen()]).toEqual([path.join(' / '), false])
    expect(onAbort).not.toHaveBeenCalled()
  },
)

test('each step says its name, and Back and the breadcrumb return', async () => {
  await mountPicker()
  await choose('Product', 'Books', 'Fiction')
  expect(spoken()).toEqual(['Shelf', 'Genre'])
  await tap('button', 'Back')
  expect(rows()).toEqual(['Fiction', 'Maps'])
  await tap('button', 'Books')
  expect(rows()).toEqual(['Books', 'Gift card'])
  expect(screen.queryByRole('button', { name: 'Back' })).toBeNull()
  expect(spoken()).toEqual(['Shelf', 'Genre', 'Shelf', 'Aisle'])
})

test.each([
  ['value', ['Books', 'Gift card']],
  ['resume', ['Crime', 'Fantasy']],
])('aborting keeps the value, and it reopens by "%s"', async (reopen, expected) => {
  const { done, onAbort } = await mountPicker({ reopen, initialValues: ['Gift card'] })
  await choose('Product', 'Books', 'Fiction')
  await pressAndroidBack()
  expect(onAbort.mock.calls).toEqual([['escape']])
  expect([shown('Product'), done()]).toEqual(['Gift card', []])
  await tap('combobox', 'Product')
  expect(rows()).toEqual(expected)
})

test('it can start over each time, and be cleared', async () => {
  const { done } = await mountPicker({ reopen: 'restart', initialValues: ['Books', 'Maps'] })
  await tap('combobox', 'Product')
  expect(rows()).toEqual(['Books', 'Gift card'])
  await tap('button', 'Close')
  await tap('button', 'Clear Product')
  expect([shown('Product'), done()]).toEqual(['Select…', [[]]])
})

test('a search finds whole paths', async () => {
  const { done } = await mountPicker({ searchable: true })
  await tap('combobox', 'Product')
  await type('fant')
  await tap('option', 'Books / Fiction / Fantasy')
  expect(done()).toEqual([['Books', 'Fiction', 'Fantasy']])
})

test('a branch that fails to load is retried', async () => {
  const loadChildren = jest.fn(async (path) => (path.length ? [{ ...node('Oslo'), leaf: true }] : ['Norway']))
  const { done } = await mountPicker({}, createShop({ options: undefined, loadChildren }))
  loadChildren.mockRejectedValueOnce(new Error('No signal'))
  await choose('Product', 'Norway')
  expect(screen.getByText('No signal')).toBeVisible()
  await tap('button', 'Retry')
  await tap('option', 'Oslo')
  expect(done()).toEqual([['Norway', 'Oslo']])
})

test('with `anyNode`, Done ends at a branch', async () => {
  const { done } = await mountPicker({}, createShop({ anyNode: true }))
  await choose('Product', 'Books')
  await tap('button', 'Done')
  expect(done()).toEqual([['Books']])
})

test('with `multiple`, a branch is checked or entered', async () => {
  const { done } = await mountPicker({}, createShop({ multiple: true }))
  await tap('combobox', 'Product')
  await tap('checkbox', 'Books')
  await tap('button', 'Books')
  await tap('checkbox', 'Maps')
  await tap('button', 'Back')
  expect(screen.getByRole('checkbox', { name: 'Books' })).toBePartiallyChecked()
  await tap('button', 'Done')
  expect(done()).toEqual([[['Books', 'Fiction']]])
})

test('a level with several choices is left by the name of the next', async () => {
  const shirt = createCascade({
    name: 'shirt',
    levels: {
      sizes: { label: 'Sizes', multiple: true, options: ['S', 'M'] },
      colour: { label: 'Colour', parents: ['sizes'], options: ['Red'] },
    },
  })
  const { done } = await mountPicker({}, shirt)
  await choose('Product', 'S', 'M')
  await tap('button', 'Colour')
  await tap('option', 'Red')
  expect(done()).toEqual([{ sizes: ['S', 'M'], colour: 'Red' }])
})

test('inline, it has no field', async () => {
  const { done } = await mountPicker({ inline: true })
  await tap('option', 'Gift card')
  expect(done()).toEqual([['Gift card']])
  expect(screen.queryByRole('combobox')).toBeNull()
})

test('inline and disabled, it takes no choice, from a screen reader either', async () => {
  await mountPicker({ inline: true, disabled: true })
  expect(screen.getByRole('option', { name: 'Gift card' })).toBeDisabled()
})

test('in production, a value of the wrong shape is said to be not available', async () => {
  const environment = jest.replaceProperty(process.env, 'NODE_ENV', 'production')
  await mountPicker({ initialValues: [['Books', 'Maps']] }).finally(environment.restore)
  expect(screen.getByText(/Books.*is not available/)).toBeOnTheScreen()
})

describe('an address', () => {
  const LISTS = {
    '': ['Brazil', 'Britain', 'Singapore'],
    Brazil: ['Bahia'],
    'Brazil/Bahia': ['Ilhéus', 'Salvador'],
  }
  function createAddress() {
    const load = jest.fn(async (path) => LISTS[path] ?? (path.endsWith('/') ? ['Capital'] : []))
    const level = { lazy: true, load: (ancestors) => load(Object.values(ancestors).join('/')) }
    const levels = {
      country: { ...level, label: 'Country' },
      state: {
        ...level,
        label: 'State',
        parents: ['country'],
        allowCustomValue: 'whenEmpty',
        when: ({ country }) => country !== 'Singapore',
      },
      city: { ...level, label: 'City', parents: ['state'] },
    }
    return { load, address: createCascade({ name: 'address', levels }) }
  }

  test('shows its labels with no request, and loads only the step on show', async () => {
    const { address, load } = createAddress()
    const step = (value) => ({ value, label: value.toUpperCase() })
    const initialValues = { country: step('Brazil'), state: step('Bahia'), city: step('Salvador') }
    const { done } = await mountPicker({ initialValues }, address)
    expect([shown('Product'), load.mock.calls]).toEqual(['BRAZIL / BAHIA / SALVADOR', []])
    await choose('Product', 'Ilhéus')
    expect(load.mock.calls).toEqual([['Brazil/Bahia']])
    expect(done()).toEqual([{ country: 'Brazil', state: 'Bahia', city: 'Ilhéus' }])
  })

  test('passes over a hidden level', async () => {
    await mountPicker({}, createAddress().address)
    await choose('Product', 'Singapore', 'Capital')
    expect([shown('Product'), isOpen()]).toEqual(['Singapore / Capital', false])
  })

  test('takes text where a list is empty', async () => {
    const { done } = await mountPicker({}, createAddress().address)
    await choose('Product', 'Britain')
    await user.type(screen.getByPlaceholderText('State'), 'Kent ', { submitEditing: true })
    await settle()
    await tap('option', 'Capital')
    expect(done()).toEqual([{ country: 'Britain', state: 'Kent', city: 'Capital' }])
  })

  test('disables what `isOptionDisabled` says', async () => {
    await mountPicker({ isOptionDisabled: ({ value }) => value === 'Britain' }, createAddress().address)
    await choose('Product', 'Britain')
    expect(screen.getByRole('option', { name: 'Britain' })).toBeDisabled()
  })
})
