// Typing values that are off the list.
import { skipWithout } from './support/driverLimits.js'
import { expect, test } from './support/test.js'

const BRITAIN = { initialValues: { country: 'GB' } }
const region = (stage) => stage.role('textbox', 'Region')

for (const native of [false, true]) {
  test(`Enter in a text box commits and submits, native: ${native} @journey`, async ({ stage }) => {
    await stage.show('Checkout', { ...BRITAIN, native })
    await region(stage).click()
    await stage.type(' Kent ')
    await stage.expectNoAxeViolations()
    await stage.press('Enter')
    await stage.expectCalls('GB,Kent,')
    await expect(region(stage)).toHaveValue('Kent')
  })
}

test('one click on Submit sends what has just been typed @journey', async ({ stage }) => {
  await stage.show('Checkout', BRITAIN)
  await region(stage).click()
  await stage.type('Kent')
  await stage.button('Submit').click()
  await stage.field('City').click()
  await stage.type('Deal')
  await stage.expectNoAxeViolations()
  await stage.button('Submit').click()
  await stage.expectCalls('GB,Kent,', 'GB,Kent,Deal')
})

test('so does a tap', async ({ phone }) => {
  await phone.show('Checkout', BRITAIN)
  await region(phone).tap()
  await phone.type('Kent')
  await phone.button('Submit').tap()
  await phone.expectCalls('GB,Kent,')
})

test('a combobox turns into a text box under the caret', async ({ stage }) => {
  await stage.show('Checkout', { ...BRITAIN, held: true })
  await stage.field('Region').focus()
  await stage.type('Knt')
  await stage.press('ArrowLeft', 'ArrowLeft')
  await stage.reply('GB')
  await expect(region(stage)).toBeFocused()
  await expect(stage.popup).toHaveCount(0)
  await stage.type('e')
  await stage.press('Enter')
  await stage.expectCalls('GB,Kent,')
})

test('a custom value is edited where the caret is, also after a visit to another tab', async ({ stage }) => {
  await stage.show('Checkout', { initialValues: { country: 'SG', city: 'Bedok' } })
  await stage.field('City').click()
  await stage.type(' ')
  await stage.visitAnotherTab()
  await stage.type('East')
  await stage.press('Enter', 'Home')
  await stage.type('N ')
  await stage.press('Enter', 'Enter')
  await stage.expectCalls('SG,,N Bedok East')
})

test('text that is too long stays, and stops the form', async ({ stage }) => {
  await stage.show('Checkout', { initialValues: { country: 'GB', region: 'Kent' } })
  await region(stage).click()
  await stage.type(' and Sussex')
  await stage.button('Submit').click()
  await stage.expectAnnounced('Use at most 12 characters')
  await expect(region(stage)).toBeFocused()
  await expect(region(stage)).toHaveValue('Kent and Sussex')
  await stage.expectCalls()
})

test('a composition outlasts the change to a text box, and its Enter submits nothing', async ({ stage }) => {
  skipWithout('devTools')
  await stage.show('Checkout', { ...BRITAIN, held: true })
  await stage.field('Region').focus()
  const compose = (text) =>
    stage.devTools.send('Input.imeSetComposition', { text, selectionStart: 2, selectionEnd: 2 })
  await compose('け')
  await stage.reply('GB')
  await expect(region(stage)).toBeFocused()
  await compose('けん')
  await stage.devTools.send('Input.dispatchKeyEvent', {
    type: 'rawKeyDown',
    key: 'Enter',
    windowsVirtualKeyCode: 229,
  })
  await stage.devTools.send('Input.insertText', { text: '県' })
  await stage.expectCalls()
  await stage.press('Enter')
  await stage.expectCalls('GB,県,')
})
