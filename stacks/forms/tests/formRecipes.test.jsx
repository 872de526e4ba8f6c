import { screen, waitFor } from '@testing-library/react'
import { describe, expect, test, vi } from 'vitest'
import { AUSTIN, createAddress, lists, NOTHING, TORONTO } from '../../../tests/react/support/address'
import { choose, expectShown, field, renderInStore, press } from '../../../tests/react/support/page'
import { FormikOrder } from '../recipes/FormikOrder'
import { HookFormOrder } from '../recipes/HookFormOrder'
import { TanStackOrder } from '../recipes/TanStackOrder'

describe.each([
  ['react-hook-form', HookFormOrder],
  ['Formik', FormikOrder],
  ['TanStack Form', TanStackOrder],
])('the recipe for %s', (_, Order) => {
  function mountOrder(address, made = createAddress(), labels) {
    const save = vi.fn()
    return {
      save,
      ...renderInStore(
        <Order address={made.address} saved={{ name: 'Depot', address }} {...{ labels, save }} />,
      ),
    }
  }
  const expectSaved = ({ save }, address) =>
    waitFor(() => expect(save.mock.calls).toEqual([[{ name: 'Depot', address }]]))

  test('says what is missing under its level, then submits, and leaves nothing in the store', async () => {
    const page = mountOrder(NOTHING)
    await choose('Country', 'Canada')
    await press('Save')
    await waitFor(() => expect(field('Region')).toHaveAccessibleDescription('Region is required'))
    await choose('Region', 'Ontario')
    await choose('City', 'Toronto')
    await press('Save')
    await expectSaved(page, TORONTO)
    page.unmount()
    await waitFor(() => expect(page.store.getState().cascade.instances).toEqual({}))
  })

  test('refuses a value that its list lacks, and lets a branch that ends early through', async () => {
    const made = createAddress()
    const release = made.hold('/us/tx')
    const page = mountOrder({ ...AUSTIN, city: 'tor' }, made)
    await press('Save')
    release()
    await screen.findByText('“tor” is not available')
    await choose('Country', 'Monaco')
    expect(page.save).not.toHaveBeenCalled()
    await press('Save')
    await expectSaved(page, { ...NOTHING, country: 'mc' })
  })

  const LABELS = {
    country: { value: 'us', label: 'United States' },
    region: { value: 'tx', label: 'Texas' },
    city: { value: 'aus', label: 'Austin' },
  }

  test.each([
    ['slow', () => new Promise(() => {})],
    ['down', () => Promise.reject(new Error('Down'))],
  ])('shows and saves a labelled record while the server is %s', async (_, reply) => {
    const page = mountOrder(AUSTIN, createAddress({ reply }), LABELS)
    await expectShown(['United States', 'Texas', 'Austin'])
    await press('Save')
    await expectSaved(page, AUSTIN)
  })

  test('asks for no lazy list of a labelled record', async () => {
    const made = createAddress({ region: { lazy: true } })
    const page = mountOrder(AUSTIN, made, LABELS)
    await press('Save')
    await expectSaved(page, AUSTIN)
    expect(made.requests).not.toContain('/us')
  })

  test('submits after Retry has mended a list', async () => {
    let isDown = true
    const reply = (path) => (isDown && path === '/us/tx' ? Promise.reject(new Error('Down')) : lists[path])
    const page = mountOrder(AUSTIN, createAddress({ reply }))
    await screen.findByRole('button', { name: 'Retry' })
    await press('Save')
    await waitFor(() => expect(field('City')).toHaveAttribute('aria-invalid', 'true'))
    expect(page.save).not.toHaveBeenCalled()
    isDown = false
    await press('Retry')
    await expectShown(['United States', 'Texas', 'Austin'])
    await press('Save')
    await expectSaved(page, AUSTIN)
  })
})
