import { screen } from '@testing-library/react'
import { Menu } from 'redux-cascade/react'
import { expect, test } from 'vitest'
import { renderInStore } from '../support/page'

test("a context menu outlasts the long press that opened it, as an app's own test makes one", async () => {
  const { user } = renderInStore(<Menu label="File" contextMenu trigger="Area" items={[{ label: 'Copy' }]} />)
  await user.pointer({ keys: '[TouchA>]', target: screen.getByText('Area') })
  await screen.findByRole('menu')
  await user.pointer({ keys: '[/TouchA]' })
  expect(screen.getByRole('menuitem', { name: 'Copy' })).toBeVisible()
})

test('in a menu, a letter that matches nothing does not stop the next', async () => {
  const { user } = renderInStore(<Menu label="Edit" items={[{ label: 'Cut' }, { label: 'Paste' }]} />)
  await user.keyboard('{Tab}{Enter}zp')
  expect(screen.getByRole('menuitem', { name: 'Paste' })).toHaveFocus()
})
