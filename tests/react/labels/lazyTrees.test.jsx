import { act, screen, waitFor } from '@testing-library/react'
import { createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker } from 'redux-cascade/react'
import { describe, expect, test } from 'vitest'
import { choose, expectShown, field, pause, renderInStore } from '../support/page'

const ROWS = {
  '': [
    { id: 'g', name: 'Garden' },
    { id: 'k', name: 'Kitchen' },
  ],
  g: [
    { id: 'h', name: 'Hoses', leaf: true },
    { id: 'r', name: 'Rakes', leaf: true },
  ],
  k: [{ id: 'p', name: 'Pans', leaf: true }],
}
const SAVED = [
  { value: 'g', label: 'Garden' },
  { value: 'h', label: 'Hoses' },
]

async function renderShop(Widget, initialValues, keys) {
  const requests = []
  const loadChildren = async (path) => {
    requests.push(path.join('/'))
    return ROWS[path.join('/')] ?? []
  }
  const shop = createTreeCascade({
    name: 'shop',
    labels: ['Aisle', 'Shelf'],
    lazy: true,
    loadChildren,
    ...keys,
  })
  const page = renderInStore(<Widget cascade={shop} initialValues={initialValues} />)
  await pause(20)
  const { selectValues, selectCanSubmit } = shop.selectors
  const result = () => [selectValues(page.store.getState()), selectCanSubmit(page.store.getState())]
  return { ...page, shop, requests, result }
}

const Picker = (props) => <CascadePicker label="Place" {...props} />

test('the fields of a lazy tree each ask for their own list', async () => {
  const { requests, result } = await renderShop(CascadeForm, SAVED)
  await expectShown(['Garden', 'Hoses'])
  expect([requests, result()]).toEqual([[], [['g', 'h'], true]])
  await choose('Shelf', 'Rakes')
  expect([requests, result()]).toEqual([['g'], [['g', 'r'], true]])
  await choose('Aisle', 'Kitchen')
  await choose('Shelf', 'Pans')
  expect([requests, result()]).toEqual([
    ['g', '', 'k'],
    [['k', 'p'], true],
  ])
})

describe.each([
  ['one path', {}, (path) => path],
  ['checked branches', { multiple: true }, (path) => [path]],
  ['checked leaves', { multiple: true, checking: 'leaves' }, (path) => [path]],
])('the picker of a lazy tree with %s', (_, keys, valueOf) => {
  test('asks for nothing until it is opened', async () => {
    const { user, requests, result } = await renderShop(Picker, valueOf(SAVED), keys)
    expect([requests, result()]).toEqual([[], [valueOf(['g', 'h']), true]])
    expect(document.body).toHaveTextContent('Hoses')
    await user.click(field('Place'))
    await screen.findByRole('option', { name: /Kitchen/ })
    await waitFor(() => expect(requests).toEqual(['', 'g']))
  })

  test('asks for nothing while it is empty', async () => {
    expect((await renderShop(Picker, undefined, keys)).requests).toEqual([])
  })

  test('loads at once for a path without labels', async () => {
    const { result } = await renderShop(Picker, valueOf(['g', 'h']), keys)
    await waitFor(() => expect(result()).toEqual([valueOf(['g', 'h']), true]))
  })

  test('refuses a labelled path that its lists turn out to lack', async () => {
    const gone = valueOf([SAVED[0], { value: 'x', label: 'Gone' }])
    const { user, result } = await renderShop(Picker, gone, keys)
    expect(result()[1]).toBe(true)
    await user.click(field('Place'))
    await waitFor(() => expect(result()[1]).toBe(false))
  })

  test('is checked whole by the schema', async () => {
    const { shop } = await renderShop(Picker, undefined, keys)
    const { validate } = shop.schema()['~standard']
    expect(await validate(valueOf(['g', 'h']))).toEqual({ value: valueOf(['g', 'h']) })
    expect((await validate(valueOf(['g', 'x']))).issues).toHaveLength(1)
  })
})

test('a toggle by code loads what it needs', async () => {
  const { store, shop, result } = await renderShop(Picker, undefined, { multiple: true, checking: 'leaves' })
  act(() => store.dispatch(shop.actions.toggle(['k'])))
  await waitFor(() => expect(result()).toEqual([[['k', 'p']], true]))
})
