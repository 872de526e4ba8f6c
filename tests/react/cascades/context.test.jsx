import { screen } from '@testing-library/react'
import { CascadeForm } from 'redux-cascade/react'
import { expect, test, vi } from 'vitest'
import { AUSTIN, createAddress } from '../support/address'
import { ANNS, BOBS, createApp, listOf } from '../support/app'
import { expectShown, open, renderInStore } from '../support/page'

test("a change of context reloads, and never shows the other's lists", async () => {
  const { store, switchUser } = createApp()
  const { address, hold } = createAddress({
    context: (state) => state.user,
    reply: (path, { context }) => listOf(context, path),
  })
  const onChange = vi.fn()
  renderInStore(<CascadeForm cascade={address} initialValues={AUSTIN} onChange={onChange} />, store)
  await expectShown(ANNS)
  await open('Country')
  const release = hold('/')
  switchUser()
  expect(screen.queryAllByRole('option')).toEqual([])
  // Only the chosen labels stay, until the new lists have theirs.
  await expectShown(ANNS)
  release()
  await expectShown(BOBS)
  expect(onChange).not.toHaveBeenCalled()
})
