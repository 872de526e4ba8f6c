import { skipWithout } from './support/driverLimits.js'
import { expect, test } from './support/test.js'

test('row 500 of 5,000 tells its place, and stays in the DOM while it is active', async ({ stage }) => {
  await stage.show('Field', { rows: 5000, defaultValue: 500 })
  await stage.combobox.click()
  await stage.expectActive('Row 500')
  await expect(stage.option('Row 500')).toHaveAttribute('aria-posinset', '500')
  await expect(stage.option('Row 500')).toHaveAttribute('aria-setsize', '5000')
  expect(await stage.role('option').count()).toBeLessThan(40)
  await stage.list.evaluate((list) => list.scrollTo(0, 100_000))
  await stage.expectActive('Row 500, hidden')
  for (const [key, label] of Object.entries({ ArrowDown: 501, PageDown: 511, End: 5000, Home: 1 })) {
    await stage.press(key)
    await stage.expectActive(`Row ${label}`)
  }
})

test('a search scrolls back to its first match, also if that has not changed', async ({ stage }) => {
  await stage.show('Field', { rows: 5000, searchable: true })
  await stage.combobox.fill('r')
  await stage.expectActive('Row 1')
  await stage.list.evaluate((list) => list.scrollTo(0, 3000))
  await stage.expectActive('Row 1, hidden')
  await stage.type('o')
  await stage.expectActive('Row 1')
})

test('a long list that a search narrows stays windowed', async ({ stage }) => {
  await stage.show('Field', { rows: 500, searchable: true })
  await stage.combobox.click()
  await stage.type('9')
  await expect(stage.option('Row 9')).toHaveAttribute('aria-setsize', '95')
  expect(await stage.role('option').count()).toBeLessThan(40)
})

test('a moving highlight renders two rows', async ({ stage }) => {
  await stage.show('Field', { countsRenders: true })
  await stage.combobox.press('ArrowDown')
  await stage.expectActive('Apple')
  await stage.page.evaluate(() => (window.stage.calls.length = 0))
  await stage.press('ArrowDown')
  // StrictMode renders each twice.
  await stage.expectCalls('render Apple', 'render Apple', 'render Apricot', 'render Apricot')
})

test('an IME composition filters, and its Enter and Escape are its own', async ({ stage }) => {
  skipWithout('devTools')
  await stage.show('Field', { searchable: true, options: ['東京', 'とうふ', 'となり'] })
  await stage.combobox.focus()
  for (const text of ['と', 'とう'])
    await stage.devTools.send('Input.imeSetComposition', { text, selectionStart: 2, selectionEnd: 2 })
  await expect(stage.role('option')).toHaveText(['とうふ'])
  for (const key of ['Enter', 'Escape'])
    await stage.devTools.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key,
      windowsVirtualKeyCode: 229,
    })
  await stage.devTools.send('Input.insertText', { text: 'とう' })
  await expect(stage.combobox).toHaveValue('とう')
  await stage.expectCalls()
  await stage.press('Enter')
  await stage.expectCalls('"とうふ"')
})

for (const variant of ['finished', 'parts', 'function children', 'hook']) {
  test(`loading and failure are announced, and Enter retries, ${variant} @journey`, async ({ stage }) => {
    await stage.show('Field', { variant, held: true, searchable: true })
    await stage.combobox.click()
    await stage.type('ki')
    await stage.expectAnnounced('Loading…')
    await stage.reply('fruit', 'The shop is shut')
    await stage.expectAnnounced('The shop is shut')
    await stage.press('Enter')
    await stage.reply('fruit')
    await stage.expectActive('Kiwi')
    await expect(stage.combobox).toHaveValue('ki')
  })
}

test("it can be named by a label part, by the app's element or by an attribute", async ({ stage }) => {
  await stage.show('NamedByMarkup')
  for (const name of ['By its label part', 'By a heading', 'By an attribute']) {
    await stage.field(name).press('Enter')
    await expect(stage.role('listbox', name)).toBeVisible()
  }
})

test('a list that the app opens takes the keys, and one that starts open leaves focus alone', async ({
  stage,
}) => {
  await stage.show('Field', { id: 'fruit', defaultOpen: true })
  await expect(stage.list).toBeVisible()
  await expect(stage.combobox).not.toBeFocused()
  await stage.dispatch('menuClosed')
  await stage.dispatch('menuOpened', { id: 'fruit' })
  await expect(stage.list).toBeVisible()
  await stage.press('ArrowDown', 'Enter')
  await stage.expectCalls('"apple"')
})

test('parts take an element, a ref and handlers, which can stop ours', async ({ stage }) => {
  await stage.show('OwnParts')
  await expect(stage.combobox).toHaveAttribute('data-seen')
  await stage.button('Fruit').click()
  await expect(stage.combobox).toBeFocused()
  await expect(stage.page.locator('ul.mine.cascade-list[data-open] > li')).toHaveCount(16)
  await expect(stage.page.locator('[aria-live]')).toHaveCount(1)
  await stage.expectNoAxeViolations()
  await stage.option('Apple').click()
  await stage.option('Banana').click()
  await stage.expectCalls('clicked', 'banana')
})

test('chips describe the field, and go by their button or by Backspace @journey', async ({ stage }) => {
  await stage.show('Field', { multiple: true, searchable: true, defaultValue: ['fig', 'kiwi', 'lime'] })
  await expect(stage.combobox).toHaveAccessibleDescription('Fig Kiwi Lime')
  await stage.button('Remove Fig').click()
  await expect(stage.combobox).toBeFocused()
  await stage.press('a', 'Backspace', 'Backspace')
  await stage.expectCalls('["kiwi","lime"]', '["kiwi"]')
})

test('the label focuses, the arrow toggles, and the cross clears', async ({ stage }) => {
  await stage.show('Field', { searchable: true, clearable: true, defaultValue: 'fig' })
  await stage.page.getByText('Fruit').click()
  await expect(stage.combobox).toBeFocused()
  for (const expanded of ['true', 'false']) {
    await stage.page.locator('.cascade-control').click({ position: { x: 302, y: 20 } })
    await expect(stage.combobox).toHaveAttribute('aria-expanded', expanded)
  }
  await stage.button('Clear Fruit').click()
  await expect(stage.combobox).toBeFocused()
  await stage.expectCalls('null')
})

for (const searchable of [false, true]) {
  test(`openOnFocus opens by Tab and by a click, searchable: ${searchable}`, async ({ stage }) => {
    await stage.show('Field', { openOnFocus: true, searchable })
    await stage.button('Before').press('Tab')
    await expect(stage.list).toBeVisible()
    await stage.press('Tab')
    await expect(stage.list).toBeHidden()
    await stage.combobox.click()
    await stage.option('Date').click()
    await expect(stage.list).toBeHidden()
  })
}

test('markup in labels, searches and errors stays text', async ({ stage }) => {
  const markup = '<img src=x onerror=alert(1)>'
  const options = [{ value: `"]${markup}`, label: markup, group: markup }]
  await stage.show('Field', { options, multiple: true, searchable: true, creates: true, error: markup })
  await stage.combobox.fill('<img')
  await stage.expectActive(markup)
  await expect(stage.page.locator('mark')).toHaveText('<img')
  await expect(stage.role('option')).toHaveText([markup, 'Create “<img”'])
  await stage.press('Enter')
  await expect(stage.page.locator('.cascade-chip')).toContainText(markup)
  await expect(stage.page.locator('img')).toHaveCount(0)
})

test('after a press on the arrow, typing replaces the chosen label', async ({ stage }) => {
  await stage.show('Field', { searchable: true, defaultValue: 'apple' })
  const control = stage.page.locator('.cascade-control')
  await control.click({ position: { x: (await control.boundingBox()).width - 16, y: 20 } })
  await stage.type('ki')
  await expect(stage.role('option')).toHaveText(['Kiwi'])
})

test('a list is out of sight while its field is scrolled out of its box', async ({ stage }) => {
  const css =
    '#root { block-size: 150px; overflow: auto; margin-block-start: 200px } #root > button:last-child { block-size: 900px }'
  await stage.show('Field', {}, { css })
  await stage.combobox.click()
  const scrollTo = (top) => stage.page.locator('#root').evaluate((box, top) => box.scrollTo({ top }), top)
  const isInSight = () =>
    stage.option('Banana').evaluate((row) => {
      const { x, y, width, height } = row.getBoundingClientRect()
      return row.contains(document.elementFromPoint(x + width / 2, y + height / 2))
    })
  await expect.poll(isInSight).toBe(true)
  await scrollTo(200)
  await expect.poll(isInSight).toBe(false)
  // Only in Chromium does `toBeInViewport` know of a clip path.
  if (stage.engine === 'chromium') await expect(stage.option('Apple')).not.toBeInViewport()
  await scrollTo(0)
  await stage.option('Apple').click()
  await stage.expectCalls('"apple"')
})
