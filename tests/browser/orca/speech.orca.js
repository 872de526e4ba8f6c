// What Orca says. Each phrase must be heard exactly once. Where the focused element goes as focus moves, as when a
// list or a submenu closes, Orca 43 names the next one only at times, in plain markup too. No test counts on that.
import { expect } from '@playwright/test'
import { test } from './test.js'

test('a form names the level that loads or fails, and tells of its Retry', async ({ user, stage }) => {
  await user.show('Address', { held: true })
  await user.press('Tab', 'Country combo box')
  await user.press('Tab', 'Region combo box', 'Choose Country first')
  await user.press('Shift+Tab', 'Country combo box')
  await user.press('Enter', 'List with 2 items', 'Switzerland')
  await user.press('Enter', 'Region: Loading…', 'Loading…')
  await user.press('Tab', 'Region combo box', 'Loading…')
  await user.press('Shift+Tab', 'Country combo box')
  await stage.reply('CH', 'The server is down')
  await user.hears('Region: The server is down. Retry', 'is down')

  const again = await user.press('Tab', 'Region combo box')
  expect(again).toContain('The server is down')
  await user.press('Tab', 'Retry push button')
  await user.press('Enter', 'Region: Loading…', 'Loading…')
  await stage.reply('CH', 'The server is down')
  await user.hears('Region: The server is down. Retry', 'is down')
})

test('a form says which level a choice has cleared', async ({ user, stage }) => {
  await user.show('Address', { held: true, initialValues: { country: 'CH', region: 'BE' } })
  await stage.reply('CH')
  await user.press('Tab', 'Country combo box', 'Switzerland')
  await user.press('Enter', 'List with 2 items')
  await user.press('ArrowDown', 'United States')
  await user.press('Enter', 'Region was cleared', 'Loading…')
})

test("a facet speaks each option's count", async ({ user, stage }) => {
  await user.show('Filters')
  await expect(stage.field('Region')).toBeEnabled()
  await user.press('Tab', 'Region combo box')
  await user.press('Enter', 'North 2 results')
  await user.press('ArrowDown', 'South 1 result')
})

test('an early submit says once what is missing', async ({ user }) => {
  await user.show('Address')
  for (const name of ['Country combo', 'Region combo', 'Reset', 'Submit']) await user.press('Tab', name)
  await user.press('Enter', 'Country combo box', 'Country is required')
})

test('so does an early submit from inside the field', async ({ user }) => {
  await user.show('Address', { searchable: true })
  await user.press('Tab', 'Country editable combo box')
  await user.press('Enter', 'Country is required')
})

test('a search says that it loads, counts its matches, and says once that there are none', async ({
  user,
  stage,
}) => {
  await user.show('Field', { searchable: true, held: true })
  await user.press('Tab', 'Fruit editable combo box', 'Loading…')
  await user.press('ArrowDown', 'Loading…')
  await stage.reply('fruit', 'The shop is shut')
  await user.hears('Fruit: The shop is shut. Retry', 'is shut')
  await user.press('Enter', 'Loading…')
  await stage.reply('fruit')
  await user.hears('List with 16 items', 'Apple')
  await user.press('k', 'Kiwi', 'Fruit: 2 results')
  await user.press('z', 'No matches')
  await user.press('Backspace', 'Kiwi', 'Fruit: 2 results')
  await user.press('Enter')
  await stage.expectCalls('"kiwi"')
})

test("the app's own markup says once that nothing matches", async ({ user }) => {
  await user.show('Field', { variant: 'hook', searchable: true })
  await user.press('Tab', 'Fruit editable combo box')
  await user.press('k', 'Kiwi', '2 results')
  await user.press('z', 'No matches')
})

test('chips are read with their field, and say when they come and go', async ({ user, stage }) => {
  await user.show('Field', { multiple: true, searchable: true, defaultValue: ['apple'] })
  await user.press('Tab', 'Fruit editable combo box', 'Apple')
  await user.press('k', 'multi-select', 'Kiwi')
  await user.press('Enter', 'Kiwi was added')
  await user.press('Escape')
  await expect(stage.list).toBeHidden()
  await user.press('Backspace', 'Kiwi was removed')
})

test('a lazy field reads its label, and says once that its list loads', async ({ user, stage }) => {
  const initialValues = { country: 'CH', region: { value: 'BE', label: 'Bern' } }
  await user.show('Checkout', { held: true, lazy: true, initialValues })
  expect(await user.press('Tab', 'Country combo box')).not.toContain('Loading')
  expect(await user.press('Tab', 'Region editable combo box', 'Loading…')).toContain('Bern')
  await stage.reply('CH')
  await user.press('ArrowDown', 'List with 2 items', 'Bern')
})

test('a text box sounds like any other, and says why it refuses a text', async ({ user, stage }) => {
  await user.show('Checkout', { initialValues: { country: 'GB' } })
  await user.press('Tab', 'Country combo box')
  expect(await user.press('Tab', 'Region entry', 'required')).not.toMatch(/listbox|No options|Select/)
  await user.press('Enter', 'Region is required')
  await stage.type('Kent and Sussex')
  await user.hears('Use at most 12 characters')
})

test('text that is not listed sounds like no mistake, unless it is refused', async ({ user }) => {
  await user.show('Checkout', { initialValues: { country: 'SG' } })
  await user.press('Tab', 'Country combo box')
  await user.press('Tab', 'City editable combo box')
  await user.press('b', 'City: 3 results')
  expect(await user.press('z')).not.toMatch(/No matches|results/)
  for (const key of ['Backspace', 'e', 'r', 'n']) await user.press(key)
  await user.press('Enter', 'City: “bern” is not available')
})

test('a level that appears is the next stop, and tells of its failure', async ({ user, stage }) => {
  await user.show('Checkout', { held: true, initialValues: { country: 'SG' } })
  await user.press('Tab', 'Country combo box')
  await user.press('Enter', 'List with 3 items')
  await user.press('ArrowDown', 'Switzerland')
  await user.press('Enter')
  await stage.reply('CH', 'The server is down')
  await user.hears('Region: The server is down. Retry')
  await user.press('Tab', 'Region combo box', 'The server is down')
})

test('in the picker, a branch sounds unlike a leaf', async ({ user }) => {
  await user.show('Picker')
  await user.press('Tab', 'Place combo box')
  await user.press('Enter', 'Country List with 4 items', 'Austria', 'Opens a list')
  await user.press('ArrowRight', 'Region List with 2 items', 'Tyrol', 'Opens a list')
  expect(await user.press('ArrowDown', 'Vienna')).not.toContain('Opens a list')
  await user.press('ArrowLeft', 'Austria')
  expect(await user.press('End', 'Monaco')).not.toContain('Opens a list')
  await user.press('ArrowUp', 'Chile')
  await user.press('ArrowRight', 'Region: Down. Retry', 'Down')
})

test('the picker says what a key has checked', async ({ user }) => {
  await user.show('Picker', { config: { multiple: true } })
  await user.press('Tab', 'Place combo box')
  await user.press('Enter', 'Austria not checked')
  await user.press('Space', 'Austria was added')
  await user.press('ArrowRight', 'Tyrol checked')
  await user.press('Space', 'Tyrol was removed')
  await user.press('ArrowLeft', 'Austria partially checked')
})

test('a menu names its rows, submenus and checks', async ({ user, stage }) => {
  await user.show('NestedMenu')
  await user.press('Tab', 'View collapsed push button', 'opens menu')
  await user.press('Enter', 'Share collapsed', 'opens menu')
  await user.press('ArrowRight', 'Mail')
  await user.press('ArrowLeft')
  await expect(stage.item('Share')).toBeFocused()
  await user.hears()
  await user.press('ArrowDown', 'Export collapsed')
  await user.press('ArrowDown', 'Wrap lines check menu item not checked')
  await user.press('Space', 'checked')
})
