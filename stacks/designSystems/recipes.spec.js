import { expect } from '@playwright/test'
import { button, named, screens, test } from '../../tests/browser/demoPage.js'

const SYSTEMS = ['MUI', 'shadcn/ui', 'Ant Design', 'Plain HTML']

const COUNTRIES = { AU: 'Australia', CA: 'Canada', DE: 'Germany', US: 'United States' }

const column = (page, system) => page.locator(`section[aria-label="${system}"]`)
const fieldOf = (page, system, label) => column(page, system).getByRole('combobox', { name: label })

/** What the user sees in a field. Ant Design puts it beside its input. */
const shownIn = (box) =>
  box.evaluate((element) => {
    if (element.localName === 'select') return element.selectedOptions[0].text
    if (element.localName === 'button') return element.firstChild.innerText
    return element.value || element.parentElement.innerText
  })

async function choose(page, system, label, text) {
  const box = fieldOf(page, system, label)
  if (system === 'Plain HTML') return box.selectOption({ label: text })
  await box.click()
  if (system !== 'shadcn/ui') await box.fill(text)
  // Ant Design's rows on show have no role.
  const rows = system === 'Ant Design' ? page.locator('.ant-select-item-option') : page.getByRole('option')
  await rows.filter({ hasText: text, visible: true }).click()
}

async function inEach(page, label, check) {
  for (const system of SYSTEMS) await check(fieldOf(page, system, label), system)
}
const expectShown = (page, label, text) =>
  inEach(page, label, (box, system) => expect.poll(() => shownIn(box), { message: system }).toBe(text))
const expectLine = (page, label, text) =>
  inEach(page, label, (box) => expect(box).toHaveAccessibleDescription(text))
const expectState = (page, values, canSubmit) =>
  expect(page.getByTestId('state')).toHaveText(JSON.stringify({ values, canSubmit }))

test.beforeEach(async ({ page }) => {
  // Radix renders every row even while it is closed, which for all the world's countries is slow in development.
  await page.route('**/api/countries', (route) =>
    route.fulfill({ json: Object.entries(COUNTRIES).map(([id, name]) => ({ id, name })) }),
  )
  await page.goto('/')
})

test('a choice in any system shows in all, and clears what depends on it', async ({ page }) => {
  await expectLine(page, 'Region', 'Choose Country first')
  await inEach(page, 'Region', (box) => expect(box).toBeDisabled())
  await inEach(page, 'Country', (box) =>
    expect(box.and(page.locator('[required], [aria-required=true]'))).toBeVisible(),
  )

  for (const [system, country, region, values] of [
    ['MUI', 'Canada', 'Ontario', { country: 'CA', region: '08' }],
    ['shadcn/ui', 'Australia', 'Victoria', { country: 'AU', region: '07' }],
    ['Ant Design', 'Germany', 'Bavaria', { country: 'DE', region: '02' }],
    ['Plain HTML', 'United States', 'Ohio', { country: 'US', region: 'OH' }],
  ]) {
    await choose(page, system, 'Country', country)
    await expectState(page, { ...values, region: null }, false)
    await choose(page, system, 'Region', region)
    await expectState(page, values, true)
    await expectShown(page, 'Country', country)
    await expectShown(page, 'Region', region)
  }
})

test('a saved value waits for its list, and then shows its label', async ({ page }) => {
  let release
  const released = new Promise((resolve) => (release = resolve))
  await page.route('**/regions', (route) => released.then(() => route.continue()))
  await button(page, 'Load a record').click()
  await expectLine(page, 'Region', 'Loading…')
  await expectShown(page, 'Region', '…')
  await expectState(page, { country: 'US', region: 'TX' }, false)
  release()
  await expectShown(page, 'Region', 'Texas')
  await expectLine(page, 'Region', '')
  await expectState(page, { country: 'US', region: 'TX' }, true)
})

test("each system's Retry asks again, and a failure loses no saved value", async ({ page }) => {
  const failing = named(page, 'switch', 'Failing server')
  await expectLine(page, 'Country', '')
  await failing.check()
  await button(page, 'Load a record').click()
  await expectLine(page, 'Region', /^The server was asked to fail\./)
  await expectShown(page, 'Region', 'TX')
  await page.setViewportSize(screens.phone.viewport)
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(screens.phone.viewport.width)
  for (const system of SYSTEMS) {
    if (system === SYSTEMS.at(-1)) await failing.uncheck()
    await Promise.all([page.waitForResponse('**/US/regions'), button(column(page, system), 'Retry').click()])
    await expect(fieldOf(page, system, 'Region')).toBeFocused()
  }
  await expectShown(page, 'Region', 'Texas')
  await expect(button(page, 'Retry')).toHaveCount(0)
})

test('a saved value that is not available is shown as invalid until it is replaced or cleared', async ({
  page,
}) => {
  const clear = (system, find) => async () => {
    await fieldOf(page, system, 'Region').hover()
    await find(column(page, system)).last().click()
  }
  for (const [mend, region] of [
    [() => choose(page, 'MUI', 'Region', 'Ontario'), '08'],
    [() => choose(page, 'shadcn/ui', 'Region', 'Ontario'), '08'],
    [clear('MUI', (scope) => button(scope, 'Clear')), null],
    [clear('Ant Design', (scope) => scope.locator('.ant-select-clear')), null],
  ]) {
    await button(page, 'Load an outdated record').click()
    await expectLine(page, 'Region', '“Acadia” is not available')
    await expectShown(page, 'Region', 'Acadia')
    await inEach(page, 'Region', (box) => expect(box).toHaveAttribute('aria-invalid', 'true'))
    await expectState(page, { country: 'CA', region: 'Acadia' }, false)
    await mend()
    await expectState(page, { country: 'CA', region }, region !== null)
    await inEach(page, 'Region', (box) => expect(box).toHaveAttribute('aria-invalid', 'false'))
  }
})

test('the labels and the line follow the language', async ({ page }) => {
  await button(page, 'Deutsch').click()
  await inEach(page, 'Land', (box) => expect(box).toBeVisible())
  await expectLine(page, 'Region', /^Zuerst .?Land.? /)
})
