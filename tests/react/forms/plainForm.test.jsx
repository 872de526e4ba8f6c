import { screen, waitFor } from '@testing-library/react'
import { version } from 'react'
import { CascadeForm, CascadeSelect } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { AUSTIN, createAddress } from '../support/address'
import { choose, expectShown, field, press, renderInStore } from '../support/page'

const fieldsOf = (cascade) =>
  Object.keys(AUSTIN).map((level) => <CascadeSelect key={level} cascade={cascade} level={level} />)

/** Catches what the browser would send, since jsdom cannot navigate. */
function watchPosts(container) {
  const posts = []
  container.addEventListener('submit', (event) => {
    if (!event.defaultPrevented) posts.push(Object.fromEntries(new FormData(event.target)))
    event.preventDefault()
  })
  return posts
}

test('a plain form is posted only when it is whole, and says what is missing', async () => {
  const { container } = renderInStore(
    <form action="/orders" method="post">
      {fieldsOf(createAddress().address)}
      <button>Send</button>
    </form>,
  )
  const posts = watchPosts(container)
  await choose('Country', 'United States')
  await choose('Region', 'Texas')
  await press('Send')
  expect(field('City')).toHaveFocus()
  expect(field('City')).toHaveAccessibleDescription('City is required')
  await choose('City', 'Austin')
  await press('Send')
  expect(posts).toEqual([AUSTIN])
})

test('CascadeForm calls onSubmit and goes on to its action', async () => {
  const onSubmit = vi.fn()
  const { address } = createAddress()
  const { container } = renderInStore(
    <CascadeForm cascade={address} initialValues={AUSTIN} action="/orders" onSubmit={onSubmit} />,
  )
  const posts = watchPosts(container)
  await choose('Country', 'Monaco')
  await screen.findByText('Not needed')
  await press('Submit')
  expect(onSubmit).toHaveBeenCalledTimes(1)
  expect(posts).toEqual([{ country: 'mc', region: '', city: '' }])
})

test('without validation by the browser, CascadeForm still says what is missing', async () => {
  const { container } = renderInStore(
    <CascadeForm cascade={createAddress().address} action="/orders" noValidate />,
  )
  const posts = watchPosts(container)
  await choose('Country', 'Canada')
  await press('Submit')
  expect(field('Region')).toHaveFocus()
  expect(field('Region')).toHaveAccessibleDescription('Region is required')
  expect(posts).toEqual([])
})

describe.runIf(parseInt(version) >= 19)('a function as the action', () => {
  test('receives the values, and then React resets the form', async () => {
    const posts = []
    const action = async (data) => void posts.push(Object.fromEntries(data))
    renderInStore(<CascadeForm cascade={createAddress().address} initialValues={AUSTIN} action={action} />)
    await choose('City', 'Dallas')
    await press('Submit')
    await waitFor(() => expect(posts).toEqual([{ ...AUSTIN, city: 'dal' }]))
    await expectShown(['United States', 'Texas', 'Austin'])
  })

  test('is not called too early', async () => {
    const action = vi.fn()
    renderInStore(<CascadeForm cascade={createAddress().address} action={action} />)
    await choose('Country', 'Canada')
    await press('Submit')
    expect(field('Region')).toHaveFocus()
    expect(action).not.toHaveBeenCalled()
  })
})
