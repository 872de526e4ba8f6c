import { expect } from '@playwright/test'
import { button, field, named, option, test } from '../../tests/browser/demoPage.js'

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key)
}

async function expectWheelScrolls(page, list) {
  await list.hover()
  await page.mouse.wheel(0, 200)
  await expect.poll(() => list.evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(100)
}

/** Ant Design's dialog stands still and unseen for a few frames before it zooms in, so a click does not wait for that. */
async function expectAtRest(dialog) {
  await expect(dialog).toHaveCSS('opacity', '1')
  await expect.poll(() => dialog.evaluate((element) => element.getAnimations().length)).toBe(0)
}

const popupsOf = (page) => page.locator('.cascade-popup')

async function expectClosed(page, focused) {
  await expect(popupsOf(page)).toHaveCount(0)
  await expect(focused).toBeFocused()
}

const steps = {
  async 'a dropdown'(page) {
    const row = field(page, 'Row')
    await row.click()
    const [control, popup] = [await row.boundingBox(), await popupsOf(page).boundingBox()]
    expect(Math.abs(popup.x - control.x)).toBeLessThan(3)
    expect(Math.abs(popup.y - control.y - control.height)).toBeLessThan(8)
    await expectWheelScrolls(page, page.getByRole('listbox'))
    await option(page, 'Row 12').click()
    await expectClosed(page, row)
    await press(page, 'Enter', 'ArrowDown', 'Enter')
    await expect(row).toHaveText('Row 13')
    await press(page, 'Enter', 'End', 'Escape')
    await expectClosed(page, row)
    await press(page, 'Enter', 'Tab')
    await expectClosed(page, field(page, 'Town'))
  },

  async 'a search'(page) {
    const town = field(page, 'Town')
    await page.keyboard.type('gal')
    await press(page, 'Enter')
    await expect(town).toHaveValue('Galway')
    await page.keyboard.type('co')
    await option(page, 'Cork').click()
    await page.keyboard.type('zz')
    await press(page, 'Escape')
    await expect(town).toHaveValue('Cork')
    await button(page, 'Clear Town').click()
    await expect(town).toHaveValue('')
    await expectClosed(page, town)
  },

  async chips(page) {
    const stops = field(page, 'Stops')
    await stops.click()
    await option(page, 'Bray').click()
    await page.keyboard.type('dub')
    await press(page, 'Enter', 'Escape')
    await button(page, 'Remove Bray').click()
    await expect(page.locator('.cascade-chip .cascade-text')).toHaveText(['Dublin'])
    await expectClosed(page, stops)
  },

  async 'a picker'(page) {
    const place = field(page, 'Place')
    await place.click()
    for (const name of ['Austria', 'Tyrol', 'Kufstein']) await option(page, name).click()
    await expect(place).toHaveValue('Austria / Tyrol / Kufstein')
    await page.keyboard.type('inns')
    await expect(page.getByRole('option')).toHaveCount(1)
    await press(page, 'Enter')
    await expect(place).toHaveValue('Austria / Tyrol / Innsbruck')
    await place.click()
    await expectWheelScrolls(page, page.getByRole('listbox').first())
    await press(page, 'Escape')
    await expectClosed(page, place)
  },

  async 'a picker that takes focus into its popup'(page) {
    await button(page, 'Places').click()
    await expect(field(page, 'Places')).toBeFocused()
    await press(page, 'Escape')
    await expectClosed(page, button(page, 'Places'))
    await press(page, 'Enter')
    await option(page, 'Land 2').click()
    await press(page, 'Tab')
    await expect(button(page, 'Done')).toBeFocused()
    await press(page, 'Enter')
    await expectClosed(page, page.getByRole('button', { name: 'Land 2' }))
  },

  async 'a menu'(page) {
    const more = button(page, 'More')
    const item = (name) => named(page, 'menuitem', name)
    await more.click()
    for (const name of ['Share', 'Mail']) await item(name).click()
    await expect(page.locator('output')).toHaveText('Mail')
    await expectClosed(page, more)
    await press(page, 'Enter', 'ArrowRight')
    await expect(item('Mail')).toBeFocused()
    await press(page, 'Escape')
    await expect(item('Share')).toBeFocused()
    await press(page, 'ArrowDown', 'Enter')
    await expect(page.locator('output')).toHaveText('Action 1')
    await expectClosed(page, more)
    await more.click()
    await expectWheelScrolls(page, page.getByRole('menu'))
    await press(page, 'Escape')
    await expectClosed(page, more)
  },

  async 'a swipe in a list'(page) {
    await field(page, 'Row').press('Home')
    const list = page.getByRole('listbox')
    const { x, y } = await list.boundingBox()
    const devTools = await page.context().newCDPSession(page)
    const touch = (type, ...touchPoints) => devTools.send('Input.dispatchTouchEvent', { type, touchPoints })
    await touch('touchStart', { x: x + 50, y: y + 200 })
    for (const distance of [160, 120, 60]) await touch('touchMove', { x: x + 50, y: y + distance })
    await expect.poll(() => list.evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(50)
    await touch('touchCancel')
    await press(page, 'Escape')
    await expectClosed(page, field(page, 'Row'))
  },

  async 'Tab from a menu that is the last control'(page) {
    await page.mouse.move(0, 0)
    await button(page, 'More').focus()
    await press(page, 'Enter', 'Tab')
    await expect(popupsOf(page)).toHaveCount(0)
    await expect(page.locator('[role=dialog] :focus, [role=dialog]:focus')).toHaveCount(1)
  },
}

for (const name of ['MUI', 'Radix', 'Ant Design']) {
  test(`our fields work in the dialog of ${name}`, async ({ page }) => {
    await page.goto('/dialogs.html')
    await button(page, name).click()
    await expectAtRest(page.getByRole('dialog'))
    for (const [title, step] of Object.entries(steps)) await test.step(title, () => step(page))

    await field(page, 'Town').press('Escape')
    await expect(page.getByRole('dialog')).toHaveCount(0)
  })
}
