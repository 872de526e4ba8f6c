import { waitFor } from '@testing-library/react'
import { renderToString } from 'react-dom/server'
import { CascadeFields } from 'redux-cascade/react-hook-form'
import { expect, test } from 'vitest'
import { AUSTIN, createAddress } from './support/address'
import { choose, press } from './support/page'
import { mountForm, testCascadeFields } from './support/testCascadeFields'

// stacks/forms runs the same tests with zod as the resolver.
testCascadeFields(undefined)

test("a resolver that returns the form's own object hands on the values that were checked", async () => {
  const { address, hold } = createAddress()
  const release = hold('/us/tx')
  const app = mountForm(<CascadeFields cascade={address} name="address" />, {
    resolver: (values) => ({ values, errors: {} }),
    defaultValues: { note: '', address: AUSTIN },
  })
  await press('Save')
  await choose('Country', 'Canada')
  release()
  await waitFor(() => expect(app.saved.mock.calls).toEqual([[{ note: '', address: AUSTIN }]]))
})

test('without a FormProvider it says so', () => {
  const fields = <CascadeFields cascade={createAddress().address} name="address" />
  expect(() => renderToString(fields)).toThrow(/redux-cascade: .*<FormProvider/)
})
