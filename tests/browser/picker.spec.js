import { expect, test as base } from '@playwright/test'
import { Stage } from './support/Stage.js'

const test = base.extend({
  async picker({ page }, run) {
    const stage = Object.assign(new Stage(), { page })
    page.on('pageerror', (error) => stage.complaints.push(error.message))
    page.on('console', (message) => message.type() === 'error' && stage.complaints.push(message.text()))
    stage.load = async (props = {}, config = {}, dir = 'ltr') => {
      await page.goto(
        `/pages/picker.html?${new URLSearchParams({ props: JSON.stringify(props), config: JSON.stringify(config), dir })}`,
      )
      await page.getByRole('heading').waitFor()
    }
    stage.expectDone = (values) => expect(page.locator('output')).toHaveText(JSON.stringify(values))
    await run(stage)
    expect(stage.complaints).toEqual([])
  },
})

for (const [dir, forward, back] of [
  ['ltr', 'ArrowRight', 'ArrowLeft'],
  ['rtl', 'ArrowLeft', 'ArrowRight'],
]) {
  test(`arrow keys cross the columns, ${dir}`, async ({ picker }) => {
    await picker.load({}, {}, dir)
    await picker.press('Tab', 'ArrowDown', forward, forward)
    await picker.expectActive('Innsbruck')
    const [first, second] = await Promise.all([0, 1].map((index) => picker.list.nth(index).boundingBox()))
    expect(second.x > first.x).toBe(dir === 'ltr')
    await picker.expectNoAxeViolations()
    await picker.press(back, 'ArrowDown', 'Enter')
    await picker.expectDone(['Austria', 'Vienna'])
    await expect(picker.combobox).toBeFocused()
  })
}

test('a long column is windowed, and opens at its saved row', async ({ picker }) => {
  await picker.load({ initialValues: ['Brazil', 'Bahia', 'Town 4000'] })
  await picker.combobox.click()
  await picker.expectActive('Town 4000')
  expect(await picker.role('option').count()).toBeLessThan(40)
  await picker.press('End')
  await picker.expectActive('Town 5000')
})

test('resting on a row expands it, and chooses nothing', async ({ picker, page }) => {
  await picker.load({ expandOnHover: true })
  await picker.combobox.click()
  await picker.option('Austria').hover()
  await picker.option('Tyrol').hover()
  await expect(picker.option('Kufstein')).toBeVisible()
  await picker.option('Vienna').hover()
  await expect(picker.option('Kufstein')).toBeHidden()
  await expect(page.locator('output')).toBeEmpty()
  await picker.option('Vienna').click()
  await picker.expectDone(['Austria', 'Vienna'])
})

test('a failed column, and search results, pass axe', async ({ picker, page }) => {
  await picker.load({ searchable: true })
  await picker.combobox.click()
  await picker.option('Chile').click()
  await expect(picker.button('Retry')).toBeVisible()
  await picker.expectAnnounced('Region: Down')
  await picker.expectNoAxeViolations()
  await picker.type('kuf aus')
  await picker.expectActive('Austria / Tyrol / Kufstein')
  await picker.expectNoAxeViolations()
  await picker.press('Escape')
  await expect(picker.popup).toBeHidden()
  await expect(page.locator('output')).toBeEmpty()
})

test('checks are made by box and by key, and Tab reaches Done', async ({ picker }) => {
  await picker.load({}, { multiple: true })
  await picker.combobox.click()
  await picker.option('Brazil').locator('.cascade-check').click()
  await picker.option('Austria').click()
  await picker.press('End', 'Space')
  await expect(picker.option('Austria')).toHaveAttribute('aria-checked', 'mixed')
  await picker.expectNoAxeViolations()
  await picker.press('Tab')
  await expect(picker.button('Done')).toBeFocused()
  await picker.press('Enter')
  await picker.expectDone([['Brazil'], ['Austria', 'Vienna']])
  await expect(picker.combobox).toBeFocused()
})

test('Tab leaves it, closed and unchanged', async ({ picker, page }) => {
  await picker.load()
  await picker.press('Tab', 'ArrowDown', 'ArrowRight', 'Tab')
  await expect(picker.role('link', 'After')).toBeFocused()
  await expect(picker.popup).toBeHidden()
  await expect(page.locator('output')).toBeEmpty()
})

for (const searchable of [false, true]) {
  test(`from a button of the app's own${searchable ? ', with search' : ''}`, async ({ picker }) => {
    await picker.load({ ownButton: true, searchable })
    await picker.press('Tab', 'Enter', 'ArrowDown')
    await picker.expectActive('Austria')
    await picker.expectNoAxeViolations()
    await picker.type('mon')
    await picker.press('Enter')
    await picker.expectDone(['Monaco'])
    await expect(picker.button('Move')).toBeFocused()
  })

  test(`inline${searchable ? ', with search' : ''}`, async ({ picker }) => {
    await picker.load({ inline: true, searchable })
    await picker.option('Austria').click()
    await picker.press('ArrowDown', 'ArrowDown', 'Enter')
    await picker.expectDone(['Austria', 'Vienna'])
    await picker.expectNoAxeViolations()
  })
}

test('an inline picker with a saved value does not scroll the page to itself', async ({ picker, page }) => {
  await picker.load({
    inline: true,
    initialValues: ['Brazil', 'Bahia', 'Town 4000'],
    style: { marginTop: 3000 },
  })
  await expect(picker.option('Town 4000')).toBeAttached()
  await expect.poll(() => picker.list.last().evaluate((list) => list.scrollTop)).toBeGreaterThan(0)
  expect(await page.evaluate(() => scrollY)).toBe(0)
})

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true })

  test('it steps through the levels, with Back', async ({ picker }) => {
    await picker.load()
    await picker.combobox.tap()
    await picker.option('Brazil').tap()
    await expect(picker.list).toHaveCount(1)
    await expect(picker.popup).toBeInViewport({ ratio: 0.99 })
    await picker.expectNoAxeViolations()
    await picker.button('Back').tap()
    for (const name of ['Austria', 'Tyrol', 'Kufstein']) await picker.option(name).tap()
    await picker.expectDone(['Austria', 'Tyrol', 'Kufstein'])
  })
})
