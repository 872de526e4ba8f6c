import { act, waitFor } from '@testing-library/react'
import * as React from 'react'
import { CascadeForm, CascadePicker, CascadeSelect, useCascade } from 'redux-cascade/react'
import { expect, test, vi } from 'vitest'
import { connect } from '../../../src/features/cascade/connection'
import { AUSTIN, createAddress } from '../support/address'
import { choose, expectShown, renderInStore } from '../support/page'

const instancesOf = ({ store }) => Object.keys(store.getState().cascade.instances)
const show = (page, ui) => act(async () => page.rerender(ui))

function Hook({ cascade, ...options }) {
  useCascade(cascade, options)
  return null
}

test.each([
  ['useCascade', Hook],
  ['CascadeForm', CascadeForm],
  ['CascadePicker', (props) => <CascadePicker label="Place" {...props} />],
])('%s outlasts StrictMode, and goes with its lists only when asked', async (_, Owner) => {
  const { address } = createAddress()
  const page = renderInStore(<Owner cascade={address} initialValues={AUSTIN} />)
  await waitFor(() => expect(address.selectors.selectCanSubmit(page.store.getState())).toBe(true))
  await show(page, null)
  expect(instancesOf(page)).toEqual(['address'])

  await show(page, <Owner cascade={address} disposeOnUnmount />)
  expect(address.selectors.selectValues(page.store.getState())).toEqual(AUSTIN)
  await show(page, null)
  expect(page.store.getState().cascade).toMatchObject({ instances: {}, lists: {} })
  expect(instancesOf(page)).toEqual([])
  expect(connect(page.store.dispatch).observers.size).toBe(0)
})

test('an instance stays until the last of its users has gone', async () => {
  const { address } = createAddress()
  const other = <CascadeSelect key="other" cascade={address} level="city" />
  const page = renderInStore([
    <Hook key="" cascade={address} initialValues={AUSTIN} disposeOnUnmount />,
    other,
  ])
  await show(page, [other])
  await choose('City', 'Dallas')
  await expectShown(['Dallas'])
  await show(page, null)
  expect(instancesOf(page)).toEqual([])
})

test("a form that takes another's place starts afresh, and completes nothing", async () => {
  const { address } = createAddress()
  const onComplete = vi.fn()
  const page = renderInStore(
    <CascadeForm key="old" cascade={address} initialValues={AUSTIN} disposeOnUnmount />,
  )
  await expectShown(['United States', 'Texas', 'Austin'])
  await show(page, <CascadeForm key="new" cascade={address} onComplete={onComplete} disposeOnUnmount />)
  await expectShown(['', '', ''])
  expect(onComplete).not.toHaveBeenCalled()
  await choose('Country', 'Canada')
  await expectShown(['Canada', '', ''])
})

test('moving on to another instance disposes of the last, and turning the option off disposes of nothing', async () => {
  const { address } = createAddress()
  const page = renderInStore(<CascadeForm cascade={address.instance(1)} disposeOnUnmount />)
  await show(page, <CascadeForm cascade={address.instance(2)} disposeOnUnmount />)
  expect(instancesOf(page)).toEqual(['address/2'])
  await show(page, <CascadeForm cascade={address.instance(2)} />)
  await show(page, null)
  expect(instancesOf(page)).toEqual(['address/2'])
})

test.runIf(React.Activity)('being hidden is not unmounting', async () => {
  const { address } = createAddress()
  const inMode = (mode) => (
    <React.Activity mode={mode}>
      <CascadeForm cascade={address} disposeOnUnmount />
    </React.Activity>
  )
  const page = renderInStore(inMode('visible'))
  await choose('Country', 'Canada')
  await show(page, inMode('hidden'))
  await show(page, inMode('visible'))
  await expectShown(['Canada', '', ''])
  await show(page, inMode('hidden'))
  await show(page, null)
  expect(instancesOf(page)).toEqual([])
})
