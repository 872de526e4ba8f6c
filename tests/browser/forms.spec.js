import { skipWithout } from './support/driverLimits.js'
import { expect, test } from './support/test.js'

/** Sets the inputs and fires their events in one task, as a browser's autofill does. */
const autofill = (stage, texts) =>
  stage.page.evaluate((texts) => {
    for (const [token, text] of Object.entries(texts)) {
      const input = document.querySelector(`[autocomplete=${token}]`)
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(input, text)
      for (const type of ['input', 'change']) input.dispatchEvent(new Event(type, { bubbles: true }))
    }
  }, texts)

test("Chromium's own autofill reaches a level that is still blocked", async ({ stage }) => {
  skipWithout('devTools')
  await stage.show('Address', { held: true, postal: true })
  const { devTools } = stage
  const { result } = await devTools.send('Runtime.evaluate', {
    expression: 'document.forms[0].elements.name',
  })
  const { node } = await devTools.send('DOM.describeNode', { objectId: result.objectId })
  const profile = { NAME_FULL: 'Name', ADDRESS_HOME_STATE: 'CA', ADDRESS_HOME_COUNTRY: 'US' }
  const address = { fields: Object.entries(profile).map(([name, value]) => ({ name, value })) }
  // It takes a moment to notice a new form.
  await expect(async () => {
    await devTools.send('Autofill.trigger', { fieldId: node.backendNodeId, address })
    await expect(stage.field('Country')).toHaveText('United States', { timeout: 1000 })
  }).toPass()
  await stage.reply('US')
  await expect(stage.field('Region')).toHaveText('California')
})

test("autofill takes codes and names, and waits for the child's list", async ({ stage }) => {
  await stage.show('Address', { held: true })
  await autofill(stage, { country: 'CH', 'address-level1': 'zurich' })
  await expect(stage.field('Country')).toHaveText('Switzerland')
  await stage.reply('CH')
  await expect(stage.field('Region')).toHaveText('Zürich')
  await stage.button('Submit').click()
  await stage.expectCalls('{"country":"CH","region":"ZH"}')
})

test('autofill may reach the child first, while it shows the list of another parent', async ({ stage }) => {
  await stage.show('Address', { initialValues: { country: 'US', region: 'CA' } })
  await expect(stage.field('Region')).toHaveText('California')
  await autofill(stage, { 'address-level1': 'BE', country: 'Switzerland' })
  await expect(stage.field('Region')).toHaveText('Bern')
})

test('autofill waits for options that the app loads itself', async ({ stage }) => {
  await stage.show('LateOptions')
  await autofill(stage, { 'address-level1': 'Bern' })
  await stage.button('Load').click()
  await expect(stage.combobox).toHaveText('Bern')
})

test('values reach FormData, and reset brings back the initial ones', async ({ stage }) => {
  await stage.show('Order', { country: { defaultValue: 'CH' }, regions: { defaultValue: ['BE'] } })
  await stage.field('Country').press('u')
  await stage.press('Tab', 'z', 'Enter', 'Escape', 'Enter')
  await stage.button('Reset').click()
  await stage.button('Submit').click()
  await stage.expectCalls('country=US&region=BE&region=ZH', 'country=CH&region=BE')
})

test("reset brings back a cascade's initial values, and a cleared level is announced @journey", async ({
  stage,
}) => {
  await stage.show('Address', { initialValues: { country: 'CH', region: 'BE' } })
  await stage.field('Country').click()
  await stage.option('United States').click()
  await stage.expectAnnounced('Region was cleared')
  await stage.button('Reset').click()
  await expect(stage.combobox).toHaveText(['Switzerland', 'Bern'])
})

test('required stops a submit, says why and focuses the first, until it is mended or reset @journey', async ({
  stage,
}) => {
  await stage.show('Order', { country: { required: true }, regions: { required: true } })
  await stage.button('Submit').click()
  await expect(stage.field('Country')).toBeFocused()
  await expect(stage.field('Country')).toHaveAttribute('aria-invalid', 'true')
  await expect(stage.field('Regions')).toHaveAccessibleDescription('Regions is required')
  await stage.press('s', 'Enter')
  await expect(stage.field('Country')).not.toHaveAttribute('aria-invalid')
  await stage.button('Reset').click()
  await expect(stage.field('Regions')).not.toHaveAttribute('aria-invalid')
  await stage.expectCalls()
})

test('a disabled fieldset disables its fields and leaves them out', async ({ stage }) => {
  await stage.show('Order', { locked: true, country: { required: true }, regions: { defaultValue: ['BE'] } })
  await expect(stage.field('Country')).toBeDisabled()
  await expect(stage.button('Remove Bern')).toBeDisabled()
  await stage.page
    .locator('.cascade-control')
    .first()
    .click({ position: { x: 270, y: 20 }, force: true })
  await stage.button('Submit').focus()
  await expect(stage.list).toBeHidden()
  await stage.press('Enter')
  await stage.expectCalls('')
})

test('a read-only field is focused and submitted, and does not change', async ({ stage }) => {
  await stage.show('Order', { country: { readOnly: true, clearable: true, defaultValue: 'CH' } })
  await stage.field('Country').click()
  await stage.press('u', 'Enter', 'Backspace')
  await expect(stage.field('Country')).toBeFocused()
  await stage.button('Submit').click()
  await stage.expectCalls('country=CH')
})
