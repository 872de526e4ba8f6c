import { expect } from '@playwright/test'
import { button, choose, example, expectAccessible, field, named, option, screens, test } from './demoPage.js'
import { skipWithout } from './support/driverLimits.js'

const line = (page, number) => named(page, 'group', `Line ${number}`)
const lines = (page) => page.locator('.line')
const fieldsOf = (page, number) => line(page, number).getByRole('combobox')
const status = (page) => example(page, 'An order').locator('output')

const instanceCount = (page) =>
  page.evaluate(async () => {
    const { store } = await import('/store/store.ts')
    return Object.keys(store.getState().cascade.instances).length
  })

let asked

test.beforeEach(async ({ page }) => {
  asked = []
  page.on('request', (request) => asked.push(...(request.url().match(/\/api\/.*/) ?? [])))
  await page.goto('/?page=order')
  await expect(lines(page)).toHaveCount(50)
})

test('fifty lines show and are saved with no request for a list, and a click fetches one', async ({
  page,
}) => {
  await expect(fieldsOf(page, 1)).toHaveText(['Clothing', 'Apron', 'Small'])
  await expect(fieldsOf(page, 50)).toHaveText(['Tableware', 'Teapot', 'Cream'])
  await button(page, 'Save').click()
  await expect(status(page)).toHaveText('Saved. Lines: 50.')
  expect(asked).toEqual(['/api/orders'])

  await choose(line(page, 1), 'Variant', 'Large')
  expect(asked).toEqual(['/api/orders', '/api/products/11/variants'])
  await expect(status(page)).toBeEmpty()
})

test('a variant that another line has cannot be chosen, until that line lets it go', async ({ page }) => {
  await field(line(page, 1), 'Variant').click()
  await expect(option(page, 'Medium')).toBeDisabled()
  await expect(option(page, 'Small')).toBeEnabled()
  await expectAccessible(page)
  await option(page, 'Large').click()

  await choose(line(page, 2), 'Variant', 'Small')
  await field(line(page, 2), 'Variant').click()
  await expect(option(page, 'Large')).toBeDisabled()
  await page.keyboard.press('Escape')
  await button(line(page, 1), 'Remove').dblclick()
  await expect(lines(page)).toHaveCount(49)
  await choose(line(page, 1), 'Variant', 'Large')
})

test('a copy has the product as it is now, and waits with focus for a variant of its own', async ({
  page,
}) => {
  await choose(line(page, 1), 'Product', 'Fleece')
  await choose(line(page, 1), 'Variant', 'Large')
  await button(line(page, 1), 'Duplicate').click()
  await expect(field(line(page, 2), 'Variant')).toBeFocused()
  await expect(field(line(page, 2), 'Product')).toHaveText('Fleece')

  await button(page, 'Save').click()
  await expect(line(page, 2)).toContainText('Variant is required')
  await expect(field(line(page, 2), 'Variant')).toBeFocused()
  await page.keyboard.press('ArrowDown')
  await expect(option(page, 'Extra large')).toHaveAttribute('data-highlighted')
  await page.keyboard.press('Enter')
  await button(page, 'Save').click()
  await expect(status(page)).toHaveText('Saved. Lines: 51.')
})

test('a line is added and removed by keyboard alone, and its instance goes with it', async ({ page }) => {
  const { keyboard } = page
  await button(page, 'Add a line').press('Enter')
  for (const [name, label] of [
    ['Category', 'Coffee'],
    ['Product', 'Mocha Java'],
    ['Variant', '1 kg'],
  ]) {
    await expect(field(line(page, 51), name)).toBeFocused()
    await keyboard.press('ArrowDown')
    await expect(option(page, label)).toBeVisible()
    await keyboard.press(label[0])
    await keyboard.press('Enter')
    await keyboard.press('Tab')
  }
  await expect(fieldsOf(page, 51)).toHaveText(['Coffee', 'Mocha Java', '1 kg'])
  expect(await instanceCount(page)).toBe(51)

  await keyboard.press('Tab')
  await keyboard.press('Enter')
  await expect(button(line(page, 50), 'Remove')).toBeFocused()
  await button(line(page, 1), 'Remove').press('Enter')
  await expect(button(line(page, 1), 'Remove')).toBeFocused()
  await expect(fieldsOf(page, 1)).toHaveText(['Clothing', 'Apron', 'Medium'])
  expect(await instanceCount(page)).toBe(49)
})

test('a failing server loses no line, and the order is saved once it is back', async ({ page }) => {
  await named(page, 'switch', 'Failing server').check()
  await field(line(page, 1), 'Product').click()
  await expect(line(page, 1)).toContainText('The server was asked to fail.')
  await page.keyboard.press('Escape')
  await expect(fieldsOf(page, 1)).toHaveText(['Clothing', 'Apron', 'Small'])
  await button(page, 'Save').click()
  await expect(status(page)).toContainText('could not be saved')

  await named(page, 'switch', 'Failing server').uncheck()
  await button(page, 'Save').click()
  await expect(status(page)).toHaveText('Saved. Lines: 50.')
})

test('the timeline takes lines away and brings them back, and keeps the focus', async ({ page }) => {
  const slider = page.getByRole('slider')
  await button(line(page, 1), 'Duplicate').click()
  await choose(line(page, 2), 'Variant', 'Large')
  await button(line(page, 2), 'Remove').click()
  const requests = asked.length

  await slider.focus()
  while ((await lines(page).count()) === 50) await page.keyboard.press('ArrowLeft')
  await expect(fieldsOf(page, 2)).toHaveText(['Clothing', 'Apron', 'Large'])
  await expect(slider).toBeFocused()
  await page.keyboard.press('End')
  await expect(lines(page)).toHaveCount(50)
  expect(asked).toHaveLength(requests)
})

test.describe('on a phone', () => {
  test.use(screens.phone)
  test.beforeAll(() => skipWithout('touch'))

  test('a line is duplicated, completed and saved by touch, on the slow server', async ({ page }) => {
    await named(page, 'switch', 'Slow server').tap()
    await button(line(page, 2), 'Duplicate').tap()
    await expect(field(line(page, 3), 'Variant')).toBeInViewport()
    await field(line(page, 3), 'Variant').tap()
    await option(page, 'Large').tap()
    await button(page, 'Save').tap()
    await expect(status(page)).toHaveText('Saving…')
    await expect(status(page)).toHaveText('Saved. Lines: 51.')
  })
})
