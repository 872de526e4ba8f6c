import { expect } from '@playwright/test'
import { readdirSync, readFileSync } from 'node:fs'
import {
  button,
  choose,
  example,
  expectAccessible,
  field,
  named,
  openField,
  option,
  screens,
  test,
} from './demoPage.js'

const examples = new URL('../../src/app/examples/', import.meta.url)
const folders = readdirSync(examples).filter((name) => !name.startsWith('.'))

for (const folder of folders) {
  test(`every example in ${folder} runs beside its source, accessibly on desk and phone`, async ({
    page,
  }) => {
    test.slow(folder === 'menus', 'axe reads 1,000 table rows twice')
    await page.goto(`/?page=${folder}`)
    const files = readdirSync(new URL(folder, examples)).filter((name) => name.endsWith('.tsx'))
    await expect(page.locator('.example')).toHaveCount(files.length)
    for (const file of files) {
      const card = page.locator('.card', { has: page.getByText(file, { exact: true }) })
      await expect(card.locator('.demo > :visible').first()).toBeVisible()
      expect(await card.locator('.source pre').last().textContent()).toBe(
        readFileSync(new URL(`${folder}/${file}`, examples), 'utf8'),
      )
    }
    await expect(page.locator('[data-loading]')).toHaveCount(0)
    expect.soft(await page.evaluate(() => scrollY)).toBe(0)
    await expectAccessible(page)

    await page.emulateMedia({ colorScheme: 'dark' })
    await page.setViewportSize(screens.phone.viewport)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(screens.phone.viewport.width)
    await expectAccessible(page)
  })
}

test('each way to build a dropdown chooses', async ({ page }) => {
  await page.goto('/?page=dropdowns')
  for (const [name, label, shown = label] of [
    ['Produce', 'Leek'],
    ['Status', 'Held Waiting for them', 'Held'],
    ['Extra seats', '2'],
    ['Sort by', 'Oldest first', 'Oldest'],
    ['Repeat', 'Weekly'],
    ['Herb', 'Sage'],
    ['Author', 'Chen Wei'],
  ]) {
    await choose(page, name, label)
    await expect(field(page, name)).toHaveText(shown)
  }
  await expect(page.locator('.demo [name=repeat]')).toHaveValue('Weekly')
  await expect(example(page, 'Controlled, with reasons')).toContainText('value: 2 (select)')
  await field(page, 'Section').selectOption('Strings')
  for (const [name, label, search] of [
    ['Town', 'Łódź', 'lodz'],
    ['100,000 invoices', 'Invoice 99999', '99999'],
    ['Instrument', 'Viola', 'vio'],
  ]) {
    await choose(page, name, label, search)
    await expect(field(page, name)).toHaveValue(label)
  }
  await choose(page, 'Labels', 'Create “urgent”', 'urgent')
  await expect(button(page, 'Remove urgent')).toBeVisible()
  await page.keyboard.press('Escape')

  await choose(page, 'Ship to', 'Canada')
  await button(page, 'Send').click()
  await expect(example(page, 'Real form fields')).toContainText('[["country","CA"],["day","Mon"]]')
  const form = example(page, 'Real form fields')
  await choose(form, 'Days', 'Fri')
  await page.keyboard.press('Escape')
  await expect(form.locator('output')).toBeEmpty()
  await named(form, 'checkbox', 'Disable').check()
  await button(form, 'Send').click()
  await expect(form.locator('output')).toContainText('Nothing was sent')
  await button(form, 'Reset').click()
  await expect(named(form, 'checkbox', 'Disable')).not.toBeChecked()
  await expect(field(form, 'Ship to')).toHaveText('Select…')
  await choose(form, 'Ship to', 'United States')
  await button(form, 'Send').click()
  await expect(form.locator('output')).toHaveText('[["country","US"],["day","Mon"]]')

  await button(page, 'Open a dialog').click()
  await openField(page, 'Time zone')
  await expect(option(page, 'Africa/Accra')).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(named(page, 'dialog', 'Settings')).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(named(page, 'dialog', 'Settings')).toBeHidden()

  const shown = () => page.locator('.demo button[role=combobox]').allTextContents()
  const chosen = await shown()
  await named(page, 'slider', 'Timeline').press('Home')
  for (const [name, first] of [
    ['Produce', 'Pick something in season'],
    ['Status', 'All statuses'],
    ['Extra seats', '0'],
    ['Sort by', 'Newest'],
    ['Repeat', 'Never'],
    ['Herb', 'Mint'],
    ['Ship to', 'Select…'],
  ])
    await expect(field(page, name)).toHaveText(first)
  await expect(field(page, 'Town')).toHaveValue('')
  await expect(button(page, 'Remove urgent')).toBeHidden()
  await button(page, 'Now').click()
  await expect.poll(shown).toEqual(chosen)
})

test('the menus act', async ({ page }) => {
  await page.goto('/?page=menus')
  for (const [title, trigger, items, said, click] of [
    ['Actions, links and submenus', button(page, 'Document'), ['Export as', 'PDF'], 'PDF'],
    ['Checkbox and radio items', button(page, 'View'), ['Rulers', '200%'], '"rulers":true,"zoom":200'],
    ['A context menu', page.locator('.area'), ['Copy'], 'Copy', { button: 'right' }],
    ['Your own markup', button(page, 'Remind me'), ['Tomorrow'], 'Tomorrow'],
    ['One in each of 1,000 rows', button(page, 'Actions for Order 700'), ['Print'], 'Print: Order 700'],
  ]) {
    await trigger.click(click)
    for (const item of items) await page.locator('[role=menu]').getByText(item, { exact: true }).click()
    await expect(example(page, title).locator('output')).toContainText(said)
  }
  await button(page, 'Share').click()
  await choose(page, 'Anyone with the link', 'Can edit')
  await button(page, 'Done').click()
  await expect(field(page, 'Anyone with the link')).toHaveCount(0)
  await button(page, 'Share').click()
  await expect(field(page, 'Anyone with the link')).toHaveText('Can edit')
  await button(page, 'Done').click()
  await button(page, 'Show me where').click()
  await expect(named(page, 'menu', 'Help')).toBeVisible()
})

test('outside presses are heard as each example says', async ({ page }) => {
  await page.goto('/?page=outside')
  const pressOutside = () => page.mouse.click(5, 300)

  await button(page, 'Details').click()
  await pressOutside()
  await expect(example(page, 'The hook')).toContainText('Dismissed: outside')
  await button(page, 'Details').click()
  await expect(example(page, 'The hook').locator('output')).toBeEmpty()
  await pressOutside()

  const portal = example(page, 'Portals and vanishing children')
  await button(portal, 'Edit tags').click()
  await button(portal, 'Remove red').click()
  await expect(button(portal, 'Edit tags')).toBeFocused()
  await page.keyboard.press('Enter')
  await button(portal, 'Remove green').dblclick()
  await expect(portal.locator('.pill')).toHaveText(['Remove blue'])
  await portal.getByText('In a portal').click()
  await expect(button(portal, 'Remove blue')).toBeVisible()
  await pressOutside()
  await expect(button(portal, 'Remove blue')).toBeHidden()

  await button(page, 'Select me').click()
  await page.locator('[data-toolbar]').click()
  await expect(button(page, 'Selected')).toBeVisible()

  await button(page, 'Show a tip').click()
  await button(page, 'Pressed 0×').click()
  await button(page, 'Pressed 0×').click()
  await expect(button(page, 'Pressed 1×')).toBeVisible()

  for (const depth of [1, 2, 3]) await button(page, `Open layer ${depth}`).click()
  await pressOutside()
  await expect(example(page, 'Nested layers').locator('.box')).toHaveCount(2)
  await page.keyboard.press('Escape')
  await expect(example(page, 'Nested layers').locator('.box')).toHaveCount(1)
  await expect(button(page, 'Open layer 2')).toBeFocused()

  const board = example(page, 'Without hooks')
  await board.getByText('Target').click()
  await board.locator('.area').click({ position: { x: 10, y: 10 } })
  await expect(board).toContainText('Misses: 1')
})
