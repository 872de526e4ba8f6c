import { screen, waitFor } from '@testing-library/react'
import { useState } from 'react'
import { createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { checkedAction } from '../../../examples/checkedAction'
import { AUSTIN, createAddress, lists } from '../support/address'
import { expectShown, press, renderInStore } from '../support/page'

/** The server has its own copy of the definition, and its lists may have changed since the page was sent. */
function createServer(settings) {
  const save = vi.fn(async () => {})
  return { save, saveAddress: checkedAction(createAddress(settings).address.schema(), save) }
}

async function submitAustin(saveAddress) {
  const { address } = createAddress()
  function AddressForm() {
    const [issues, setIssues] = useState([])
    return (
      <>
        <CascadeForm
          cascade={address}
          initialValues={AUSTIN}
          onSubmit={async (values) => setIssues(await saveAddress(values))}
        />
        <p role="alert">{issues.map(({ message }) => message).join('. ')}</p>
      </>
    )
  }
  renderInStore(<AddressForm />)
  await expectShown(['United States', 'Texas', 'Austin'])
  await press('Submit')
}

test('saves what the form sent', async () => {
  const { save, saveAddress } = createServer()
  await submitAustin(saveAddress)
  await waitFor(() => expect(save.mock.calls).toEqual([[AUSTIN]]))
})

test('refuses a city that has gone since, and the form says so and keeps its choices', async () => {
  const reply = (path) => lists[path].filter(({ value }) => value !== 'aus')
  const { save, saveAddress } = createServer({ reply })
  await submitAustin(saveAddress)
  await screen.findByText('“aus” is not available')
  await expectShown(['United States', 'Texas', 'Austin'])
  expect(save).not.toHaveBeenCalled()
})

test('takes the FormData of the fields, and saves only the levels', async () => {
  const { save, saveAddress } = createServer()
  const { container } = renderInStore(
    <CascadeForm cascade={createAddress().address} initialValues={AUSTIN} />,
  )
  await expectShown(['United States', 'Texas', 'Austin'])
  const posted = new FormData(container.querySelector('form'))
  posted.set('note', 'hi')
  expect(await saveAddress(posted)).toEqual([])
  expect(save.mock.calls).toEqual([[AUSTIN]])
})

test.each([
  [{ ...AUSTIN, city: '' }, 'City is required'],
  [{ ...AUSTIN, city: 'tor' }, '“tor” is not available'],
  [{ ...AUSTIN, region: null }, 'Choose Region first'],
  [{ ...AUSTIN, city: ['aus', 'dal'] }, 'City is not a valid choice'],
])('saves nothing of %j', async (posted, message) => {
  const { save, saveAddress } = createServer()
  expect(await saveAddress(posted)).toContainEqual({ path: ['city'], message })
  expect(save).not.toHaveBeenCalled()
})

test('saves nothing while a list is down', async () => {
  const reply = (path) => (path === '/us/tx' ? Promise.reject(new Error('Down.')) : lists[path])
  const { save, saveAddress } = createServer({ reply })
  expect(await saveAddress(AUSTIN)).toEqual([
    { path: ['city'], message: 'City could not be checked, since its list did not load. Down.' },
  ])
  expect(save).not.toHaveBeenCalled()
})

describe('the FormData of a tree', () => {
  const options = { Fruit: { Citrus: ['Lime', 'Lemon'], Fig: null }, Salt: null }
  const LEMON = ['Fruit', 'Citrus', 'Lemon']
  const VIEWS = {
    fields: (props) => <CascadeForm {...props} />,
    'native fields': (props) => <CascadeForm {...props} native />,
    'searchable fields': (props) => <CascadeForm {...props} searchable />,
    'a picker': (props) => (
      <form>
        <CascadePicker {...props} label="Food" name="food" />
      </form>
    ),
  }

  function check(view, initialValues, keys) {
    const cascade = createTreeCascade({ name: 'food', labels: ['Food'], options, ...keys })
    const { container } = renderInStore(VIEWS[view]({ cascade, initialValues }))
    return cascade.schema()['~standard'].validate(new FormData(container.querySelector('form')))
  }

  describe.each(Object.keys(VIEWS))('from %s', (view) => {
    test.each([
      [LEMON, {}],
      [['Fruit'], { anyNode: true }],
      [[], { required: false }],
    ])('passes as %j', async (value, keys) => expect(await check(view, value, keys)).toEqual({ value }))

    test.each([
      [['Fruit'], '1', 'Food 2 is required'],
      [['Fruit', 'Pear'], '1', '“Pear” is not available'],
      [[], '0', 'Food is required'],
    ])('is refused as %j', async (value, level, message) =>
      expect(await check(view, value)).toEqual({ issues: [{ path: [level], message }] }),
    )
  })

  test.each([[[LEMON, ['Salt']]], [[]]])('passes with the checked paths %j', async (value) =>
    expect(await check('a picker', value, { multiple: true, required: false })).toEqual({ value }),
  )
})
