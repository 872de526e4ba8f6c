import { screen, waitFor } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { Checkout } from '../../../examples/Checkout'
import { choose, press, renderInStore, shown } from '../support/page'

test('the manual’s checkout shows its record at once, and saves it while every list fails', async () => {
  vi.spyOn(globalThis, 'fetch').mockImplementation(async () => new Response('', { status: 503 }))
  const onSave = vi.fn()
  renderInStore(<Checkout onSave={onSave} />)
  expect(shown()).toEqual(['United Kingdom', 'Oxfordshire', 'Oxford'])
  await waitFor(() => expect(screen.getAllByRole('button', { name: 'Retry' })).toHaveLength(3))
  await press('Submit')
  expect(onSave.mock.calls[0][0]).toEqual({ country: 'GB', state: 'Oxfordshire', city: 'oxf' })
})

test('it has no state in Singapore', async () => {
  const lists = {
    '/api/countries': [
      { id: 'GB', name: 'United Kingdom' },
      { id: 'SG', name: 'Singapore' },
    ],
    '/api/countries/SG/towns': [{ id: 'wdl', name: 'Woodlands' }],
  }
  vi.spyOn(globalThis, 'fetch').mockImplementation(async (asked) =>
    Response.json(lists[new URL(asked.url ?? asked, location.href).pathname] ?? []),
  )
  const onSave = vi.fn()
  renderInStore(<Checkout onSave={onSave} />)
  await choose('Country', 'Singapore')
  await choose('City', 'Woodlands')
  await press('Submit')
  expect(onSave.mock.calls[0][0]).toEqual({ country: 'SG', state: null, city: 'wdl' })
})
