import { waitFor } from '@testing-library/react'
import { createCascade } from 'redux-cascade'
import { CascadeForm } from 'redux-cascade/react'
import { describe, expect, test } from 'vitest'
import { AUSTIN, createAddress, lists } from '../support/address'
import { listOf } from '../support/app'
import { choose, expectShown, renderInStore, shown } from '../support/page'

describe('a definition that is replaced while mounted', () => {
  test('keeps the choices, and loads from the new sources once', async () => {
    const [old, edited] = ['ann', 'bob'].map((user) => createAddress({ reply: (path) => listOf(user, path) }))
    const { rerender } = renderInStore(<CascadeForm cascade={old.address} initialValues={AUSTIN} />)
    await choose('City', 'ann:dal')
    rerender(<CascadeForm cascade={edited.address} initialValues={AUSTIN} />)
    await expectShown(['bob:us', 'bob:tx', 'bob:dal'])
    expect(edited.requests).toEqual(['/', '/us', '/us/tx'])
  })

  test('can lose levels and gain them', async () => {
    const edited = createCascade({
      name: 'address',
      levels: {
        country: { label: 'Land', options: lists['/'] },
        zone: { label: 'Zone', parents: ['country'], options: ['North'] },
      },
    })
    const { rerender } = renderInStore(
      <CascadeForm cascade={createAddress().address} initialValues={AUSTIN} />,
    )
    await expectShown(['United States', 'Texas', 'Austin'])
    rerender(<CascadeForm cascade={edited} initialValues={AUSTIN} />)
    await choose('Zone', 'North')
    await expectShown(['United States', 'North'])
  })

  test('keeps the choices when the levels of the initial values change', async () => {
    const levels = { country: { label: 'Country', options: lists['/'] } }
    const form = (cascade) => <CascadeForm cascade={cascade} initialValues={AUSTIN} />
    const { rerender } = renderInStore(form(createAddress().address))
    await choose('Country', 'Canada')
    rerender(form(createCascade({ name: 'address', levels })))
    await waitFor(() => expect(shown()).toEqual(['Canada']))
  })
})
