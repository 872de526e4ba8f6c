import { expect } from '@playwright/test'
import { button, choose, example, expectAccessible, field, named, option, screens, test } from './demoPage.js'
import { skipWithout } from './support/driverLimits.js'

const fresh = (page) => example(page, 'A new order')
const edited = (page) => example(page, 'A saved order')
const shipping = (scope) => named(scope, 'group', 'Shipping address')
const billing = (scope) => named(scope, 'group', 'Billing address')
const postcode = (scope) => named(scope, 'textbox', 'Postcode')
const saved = (scope) => scope.locator('output')
const STATE = 'State or county'

const shownIn = (scope) =>
  scope
    .locator('.cascade-control input:not([aria-hidden], [type=hidden])')
    .evaluateAll((inputs) => inputs.map(({ value }) => value))

const expectShown = (scope, texts) => expect.poll(() => shownIn(scope)).toEqual(texts)

async function find(scope, code) {
  await postcode(scope).fill(code)
  await button(scope, 'Find address').click()
}

test.beforeEach(async ({ page }) => {
  await page.goto('/?page=checkout')
  await expect(field(page, 'Country')).toBeEnabled()
})

test('the state is a list, free text or absent, by country', async ({ page }) => {
  await postcode(page).fill('40020-000')
  await choose(page, 'Country', 'Brazil')
  await choose(page, STATE, 'Bahia')
  await choose(page, 'City', 'Salvador')
  await button(page, 'Save').click()
  await expect(saved(fresh(page))).toContainText('Ship to Salvador, Bahia, 40020-000, Brazil')

  await choose(page, 'Country', 'United Kingdom')
  await named(page, 'textbox', STATE).fill(' Kent ')
  await page.keyboard.press('Tab')
  await choose(page, 'City', 'Dover')
  await expectAccessible(page)
  await button(page, 'Save').click()
  await expect(saved(fresh(page))).toContainText('Ship to Dover, Kent, 40020-000, United Kingdom')

  await choose(page, 'Country', 'Singapore')
  await choose(page, 'City', 'Woodlands')
  await expectShown(shipping(page), ['Singapore', 'Woodlands'])
  await button(page, 'Save').click()
  await expect(saved(fresh(page))).toContainText('Ship to Woodlands, 40020-000, Singapore')
})

test('an unlisted city is entered and saved by keyboard alone', async ({ page }) => {
  const { keyboard } = page
  await postcode(page).focus()
  await keyboard.type('82052')
  await keyboard.press('Tab')
  for (const [name, label] of [
    ['Country', 'United States'],
    [STATE, 'Wyoming'],
  ]) {
    await keyboard.press('Tab')
    await expect(field(page, name)).toBeFocused()
    await expect(field(page, name)).toBeEnabled()
    await keyboard.type(label)
    await expect(option(page, label)).toHaveAttribute('data-highlighted')
    await keyboard.press('Enter')
  }
  await keyboard.press('Tab')
  await expect(field(page, 'City')).toBeEnabled()
  await keyboard.type('Tie Siding')
  await keyboard.press('Tab')
  await keyboard.press('Tab')
  await keyboard.press('Enter')
  await expect(saved(fresh(page))).toContainText('Ship to Tie Siding, Wyoming, 82052, United States')
})

test('each postcode that the page offers fills the fields by name, and Enter saves nothing', async ({
  page,
}) => {
  for (const [code, shown] of [
    ['94103', ['United States', 'California', 'San Francisco']],
    ['82052', ['United States', 'Wyoming', 'Buford']],
    ['01310-100', ['Brazil', 'São Paulo', 'São Paulo']],
    ['018956', ['Singapore', 'Singapore']],
    ['OX1 2JD', ['United Kingdom', 'Oxfordshire', 'Oxford']],
  ]) {
    await expect(named(page, 'region', 'A new order').locator('> p')).toContainText(code)
    await postcode(page).fill(code)
    await page.keyboard.press('Enter')
    await expectShown(shipping(page), shown)
  }
  await expect(saved(fresh(page))).toBeEmpty()
})

test('an unknown postcode and a failed search are said, and change nothing', async ({ page }) => {
  await find(page, '018956')
  await expectShown(shipping(page), ['Singapore', 'Singapore'])
  await find(page, '00000')
  await expect(shipping(page)).toContainText('No such postcode was found.')

  await named(page, 'switch', 'Failing server').check()
  await find(page, '94103')
  await expect(shipping(page)).toContainText('The search failed.')
  await expectShown(shipping(page), ['Singapore', 'Singapore'])

  await named(page, 'switch', 'Failing server').uncheck()
  await button(page, 'Find address').click()
  await expectShown(shipping(page), ['United States', 'California', 'San Francisco'])
  await expect(shipping(page)).not.toContainText('failed')
})

test('the answer for a postcode that has been replaced fills nothing', async ({ page }) => {
  await named(page, 'switch', 'Slow server').check()
  await find(page, '94103')
  await expect(shipping(page)).toContainText('Searching…')
  await postcode(page).fill('00000')
  await button(page, 'Find address').click()
  await expect(shipping(page)).toContainText('No such postcode was found.')
  expect(await shownIn(shipping(page))).not.toContain('United States')
})

test('a search that is under way holds back Save, and gives way to a choice', async ({ page }) => {
  await find(page, '018956')
  await expectShown(shipping(page), ['Singapore', 'Singapore'])
  const held = new Promise((hold) => page.route('**/postcodes?*', hold))
  await find(page, '94103')
  await expect(shipping(page)).toContainText('Searching…')
  await button(page, 'Save').click()
  await expect(postcode(page)).toBeFocused()
  await expect(saved(fresh(page))).toBeEmpty()

  await choose(page, 'City', 'Woodlands')
  await (await held).continue()
  await expect(shipping(page)).not.toContainText('Searching…')
  await button(page, 'Save').click()
  await expect(saved(fresh(page))).toContainText('Ship to Woodlands, 94103, Singapore')
})

test('billing is the same as shipping, or an address that is needed and kept', async ({ page }) => {
  const same = named(page, 'checkbox', 'Billing is the same as shipping')
  await find(page, '018956')
  await expectShown(shipping(page), ['Singapore', 'Singapore'])
  await same.uncheck()
  await postcode(billing(page)).fill('94103')
  await button(page, 'Save').click()
  await expect(field(billing(page), 'Country')).toBeFocused()
  await expect(saved(fresh(page))).toBeEmpty()

  await find(billing(page), '94103')
  await expectShown(billing(page), ['United States', 'California', 'San Francisco'])
  await same.check()
  await button(page, 'Save').click()
  await expect(saved(fresh(page))).toContainText('Bill to Singapore, 018956, Singapore')
  await same.uncheck()
  await button(page, 'Save').click()
  await expect(saved(fresh(page))).toContainText('Bill to San Francisco, California, 94103, United States')
})

test('the edit form reads rightly before any list has come', async ({ page }) => {
  await named(page, 'switch', 'Slow server').check()
  const answered = []
  page.on('response', (response) => answered.push(response.url()))
  await button(page, 'Edit').click()
  expect(await shownIn(edited(page))).toEqual([
    ...['United States', 'California', 'San Francisco'],
    ...['United Kingdom', 'Oxfordshire', 'Swinbrook'],
  ])
  expect(answered).toEqual([])
})

test('the edit form is saved while its lists fail, and Cancel forgets a draft', async ({ page }) => {
  const form = edited(page)
  await named(page, 'switch', 'Failing server').check()
  await button(form, 'Edit').click()
  await expect(button(form, 'Retry')).toHaveCount(4)
  await expectAccessible(page)
  await postcode(shipping(form)).fill('94110')
  await button(form, 'Save').click()
  await expect(saved(form)).toContainText('Ship to San Francisco, California, 94110, United States')
  await expect(saved(form)).toContainText('Bill to Swinbrook, Oxfordshire, OX18 4DY, United Kingdom')
  await expect(button(form, 'Edit')).toBeFocused()

  await button(form, 'Edit').click()
  await choose(shipping(form), 'Country', 'Canada')
  await button(form, 'Cancel').click()
  await button(form, 'Edit').dblclick()
  await expectShown(shipping(form), ['United States', 'California', 'San Francisco'])
})

test('names that wait for slow lists are not saved until they are found', async ({ page }) => {
  await named(page, 'switch', 'Slow server').check()
  await find(page, '01310-100')
  await expect(field(page, 'Country')).toHaveValue('Brazil')
  await button(page, 'Save').click()
  await expect(saved(fresh(page))).toBeEmpty()
  await expectShown(shipping(page), ['Brazil', 'São Paulo', 'São Paulo'])
  await button(page, 'Save').click()
  await expect(saved(fresh(page))).toContainText('Ship to São Paulo, São Paulo, 01310-100, Brazil')
})

test('correcting the county keeps the city', async ({ page }) => {
  await find(page, 'OX1 2JD')
  await expectShown(shipping(page), ['United Kingdom', 'Oxfordshire', 'Oxford'])
  await named(page, 'textbox', STATE).fill('Oxon')
  await button(page, 'Save').click()
  await expect(saved(fresh(page))).toContainText('Ship to Oxford, Oxon, OX1 2JD, United Kingdom')
})

test.describe('on a phone', () => {
  test.use(screens.phone)
  test.beforeAll(() => skipWithout('touch'))

  test('typed text is taken by a tap on the next field, and on Save', async ({ page }) => {
    await postcode(page).fill('OX18 4DY')
    await field(page, 'Country').tap()
    await page.keyboard.type('united k')
    await option(page, 'United Kingdom').tap()
    await named(page, 'textbox', STATE).tap()
    await page.keyboard.type('Oxfordshire')
    // It is blocked until the county's box is left.
    await field(page, 'City').tap({ force: true })
    await expect(field(page, 'City')).toBeEnabled()
    await page.keyboard.type('Swinbrook')
    await button(page, 'Save').tap()
    await expect(saved(fresh(page))).toContainText('Ship to Swinbrook, Oxfordshire, OX18 4DY, United Kingdom')
  })
})
