import { screen } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { OrderGrid } from '../../../examples/OrderGrid'
import { open, option, pick, press, renderInStore, shown } from '../support/page'

const sizes = ['Small', 'Medium', 'Large'].map((label, value) => ({ value, label }))
const lines = ['1', '2'].map((id, index) => ({
  id,
  category: { value: 1, label: 'Clothing' },
  product: { value: 11, label: 'Apron' },
  variant: sizes[index],
}))

test('the manual’s grid asks only for the list that is opened, and offers no variant twice', async () => {
  const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation(async () => Response.json(sizes))
  const onSave = vi.fn()
  renderInStore(<OrderGrid lines={lines} onSave={onSave} />)
  expect(shown('Line 2')).toEqual(['Clothing', 'Apron', 'Medium'])
  await press('Save')
  expect(onSave).toHaveBeenLastCalledWith([0, 1])
  expect(fetch).not.toHaveBeenCalled()

  await open('Variant', 'Line 2')
  expect(await screen.findByRole('option', { name: 'Small' })).toHaveAttribute('aria-disabled', 'true')
  expect(option('Medium')).toHaveAttribute('aria-selected', 'true')
  await pick('Large')
  await press('Save')
  expect(onSave).toHaveBeenLastCalledWith([0, 2])
  expect(fetch).toHaveBeenCalledOnce()
})
