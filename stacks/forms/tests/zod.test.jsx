import { zodResolver } from '@hookform/resolvers/zod'
import { act, waitFor } from '@testing-library/react'
import { CascadeFields } from 'redux-cascade/react-hook-form'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { AUSTIN, createAddress, TORONTO } from '../../../tests/react/support/address'
import { choose, field } from '../../../tests/react/support/page'
import {
  expectError,
  expectNoError,
  expectRefuses,
  expectSaves,
  mountForm,
} from '../../../tests/react/support/hookForm'

describe("zod's own objections", () => {
  const level = z.string().nullable()
  const schema = z.object({
    note: z.string().trim(),
    address: z
      .object({
        country: z.string('Pick a country'),
        region: level.refine((region) => region !== 'oh', 'Not Ohio'),
        city: level,
      })
      .refine(({ city }) => city !== 'dal', 'Too far'),
  })
  const mountAddress = (address, options) =>
    mountForm(<CascadeFields cascade={createAddress().address} name="address" />, {
      resolver: zodResolver(schema),
      defaultValues: { note: '  ', address },
      ...options,
    })

  test("show under their levels beside the cascade's, and go when mended", async () => {
    const app = mountAddress({ country: 'us', region: 'oh', city: 'tor' })
    await expectRefuses(app)
    await expectError('Region', 'Not Ohio')
    await expectError('City', '“tor” is not available')
    await waitFor(() => expect(field('Region')).toHaveFocus())
    await choose('Region', 'Texas')
    await expectNoError('Region')
    await choose('City', 'Austin')
    await expectSaves(app, { address: AUSTIN })
  })

  test("win over the cascade's on the same level", async () => {
    await expectRefuses(mountAddress({}))
    await expectError('Country', 'Pick a country')
  })

  test('show at once in the mode onChange', async () => {
    mountAddress(AUSTIN, { mode: 'onChange' })
    await choose('Region', 'Ohio')
    await expectError('Region', 'Not Ohio')
  })

  test('to the whole object show under its last level', async () => {
    const app = mountAddress({ ...AUSTIN, city: 'dal' })
    await expectRefuses(app)
    await expectError('City', 'Too far')
    await act(async () => app.form.setValue('address', TORONTO))
    await expectSaves(app, { address: TORONTO })
    await expectNoError('City')
  })
})
