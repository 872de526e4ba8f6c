import { act } from '@testing-library/react'
import { CascadeForm } from 'redux-cascade/react'
import { expect, test, vi } from 'vitest'
import { createAddress, NOTHING } from '../support/address'
import { createApp } from '../support/app'
import { renderInStore } from '../support/page'

test('a select inside a batch reaches onChange', async () => {
  const { store } = createApp()
  const { address } = createAddress()
  const onChange = vi.fn()
  renderInStore(<CascadeForm cascade={address} onChange={onChange} />, store)
  const payload = [{ type: 'other' }, address.actions.select('country', 'ca')]
  await act(async () => void store.dispatch({ type: 'batched', payload }))
  expect(onChange.mock.calls).toEqual([[{ ...NOTHING, country: 'ca' }, 'select']])
})
