// What impatient typing and pressing does to a field.
import { centreOf } from './support/Stage.js'
import { expect, test } from './support/test.js'

const CHIPS = { multiple: true, searchable: true, defaultValue: ['apple', 'date', 'fig'] }

async function focusField(stage, props, look) {
  await stage.show('Field', props, look)
  await expect(stage.combobox).not.toHaveAttribute('aria-disabled')
  await stage.button('Before').focus()
  await stage.press('Tab')
}

const push = (stage, value) => stage.page.evaluate((value) => window.stage.push(value), value)

for (const variant of ['finished', 'parts', 'hook', 'cascade level']) {
  test(`typing after a choice, or after Escape, starts a new search: ${variant} @journey`, async ({
    stage,
  }) => {
    await focusField(stage, { variant, searchable: true })
    await stage.type('fig')
    await stage.press('Enter')
    await stage.type('li')
    await expect(stage.combobox).toHaveValue('li')
    await stage.press('Escape')
    await stage.type('ki')
    await stage.option('Kiwi').click()
    await stage.type('da')
    await expect(stage.combobox).toHaveValue('da')
    await stage.expectCalls('"fig"', '"kiwi"')
  })
}

test('in the picker too @journey', async ({ stage }) => {
  await stage.show('Picker', { searchable: true })
  await stage.combobox.click()
  await stage.option('Monaco').click()
  await expect(stage.combobox).toHaveValue('Monaco')
  await stage.type('vi')
  await expect(stage.combobox).toHaveValue('vi')
  await stage.press('Escape')
  await stage.type('ty')
  await expect(stage.combobox).toHaveValue('ty')
})

test('an emptied box clears by Enter, and not when a row is chosen from it @journey', async ({ stage }) => {
  await focusField(stage, { searchable: true, clearable: true, defaultValue: 'fig' })
  await stage.press('ArrowUp')
  await stage.expectActive('Fig')
  await stage.press('Backspace', 'ArrowDown', 'Tab', 'Shift+Tab', 'Backspace', 'Enter')
  await expect(stage.list).toBeHidden()
  await stage.expectCalls('"apple"', 'null')
})

test('a whole label is chosen by a click elsewhere, and the cross takes typed text too', async ({
  stage,
}) => {
  await focusField(stage, { searchable: true, clearable: true })
  await stage.type('lime')
  await stage.clickBarePage()
  await expect(stage.combobox).toHaveValue('Lime')
  await stage.combobox.click()
  await stage.type('fig')
  await stage.button('Clear Fruit').click()
  await expect(stage.combobox).toHaveValue('')
  await stage.clickBarePage()
  await stage.expectCalls('"lime"', 'null')
})

test('the keys go among the chips, a chip opens the list, and its cross does not @journey', async ({
  stage,
}) => {
  await focusField(stage, { ...CHIPS, openOnFocus: true })
  await stage.press('ArrowLeft', 'ArrowLeft')
  await expect(stage.page.locator('.cascade-chip[data-highlighted]')).toContainText('Date')
  await stage.press('Backspace')
  await stage.clickBarePage()
  await expect(stage.page.locator('.cascade-chip[data-highlighted]')).toHaveCount(0)
  await stage.button('Remove Fig').click()
  await stage.expectCalls('["apple","fig"]', '["apple"]')
  await expect(stage.list).toBeHidden()
  await stage.page.locator('.cascade-chip .cascade-text').click()
  await expect(stage.list).toBeVisible()
})

test("a tap on a chip's cross calls up no keyboard", async ({ phone }) => {
  await phone.show('Field', CHIPS)
  await phone.button('Remove Date').tap()
  await phone.expectCalls('["apple","fig"]')
  await expect(phone.combobox).not.toBeFocused()
  await expect(phone.list).toBeHidden()
})

for (const rows of [90, 2000]) {
  test(`a row that a search added keeps its neighbours in sight, among ${rows}`, async ({ stage }) => {
    await focusField(stage, { multiple: true, searchable: true, rows })
    await stage.type('Row 51')
    await stage.option('Row 51').click()
    await expect(stage.combobox).toHaveValue('')
    for (const name of ['Row 50', 'Row 51', 'Row 52'])
      await expect(stage.option(name)).toBeInViewport({ ratio: 0.9 })
  })

  test(`the highlight stays in sight when rows come above it or room goes, among ${rows}`, async ({
    stage,
  }) => {
    await stage.show('GrowingList', { rows }, { css: '.cascade-list { overflow-anchor: none }' })
    await stage.combobox.focus()
    await stage.press('ArrowDown', 'PageDown')
    await stage.expectActive('Row 11')
    await push(stage, 30)
    await stage.expectActive('Row 11')
    await stage.page.evaluate(() =>
      document.querySelector('.cascade-popup').style.setProperty('--cascade-list-height', '6rem'),
    )
    await stage.expectActive('Row 11')
  })
}

test('a list that the user has scrolled is left where it is', async ({ stage }) => {
  await stage.show('GrowingList', { rows: 60 })
  await stage.combobox.focus()
  await stage.press('ArrowDown')
  await stage.expectActive('Row 1')
  await stage.list.evaluate(async (list) => {
    const frames = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))
    await frames()
    list.scrollTop = 900
    await frames()
    list.style.setProperty('--cascade-list-height', '10rem')
    await frames()
  })
  expect(await stage.list.evaluate((list) => list.scrollTop)).toBe(900)
})

test('a form hears of a choice and not of a search, and an early submit focuses its first field @journey', async ({
  stage,
}) => {
  await stage.show('WatchedForm')
  await stage.button('Send').click()
  await expect(stage.combobox).toBeFocused()
  await stage.type('gal')
  await stage.expectCalls()
  await stage.press('Enter')
  await stage.button('Send').click()
  await expect(stage.role('textbox', 'Street')).toBeFocused()
  await stage.expectCalls('Galway')
})

test('nothing that works a list or a menu clicks the table row around it', async ({ stage }) => {
  await stage.show('InTableRow', {}, { css: '#root { max-inline-size: none }' })
  await stage.combobox.click()
  await stage.option('Cork').click()
  await stage.button('Clear Town').click()
  await stage.button('More').click()
  await stage.item('Share').click()
  await stage.item('Mail').click()
  await stage.button('More').focus()
  await stage.press('Enter', 'Enter', 'Enter')
  await stage.role('cell', 'Order').click()
  await stage.expectCalls('Cork', 'null', 'mail', 'mail', 'row')
})

test('in a Radix dialog, Escape closes the list first and the dialog second @journey', async ({ stage }) => {
  await stage.show('InRadixDialog')
  await stage.combobox.click()
  await stage.option('Lyon').click()
  await stage.press('ArrowDown', 'Escape')
  await expect(stage.list).toBeHidden()
  await stage.press('Tab', 'Enter', 'Escape')
  await expect(stage.menu).toBeHidden()
  await expect(stage.role('dialog')).toBeVisible()
  await stage.press('Escape')
  await expect(stage.role('dialog')).toBeHidden()
  await stage.expectCalls('Lyon')
})

test('an open list stays on top, and where it was scrolled, when React moves its row', async ({ stage }) => {
  await stage.show('MovingRows')
  await stage.field('First').focus()
  await stage.press('ArrowDown', 'End')
  await stage.expectActive('Row 40')
  await push(stage, ['Second', 'Third', 'First'])
  await expect(stage.combobox.nth(2)).toHaveAttribute('aria-expanded', 'true')
  await stage.expectActive('Row 40')
  const gap = async () => {
    const [popup, field] = [await stage.popup.boundingBox(), await stage.field('First').boundingBox()]
    return Math.max(popup.y - field.y - field.height, field.y - popup.y - popup.height)
  }
  await expect.poll(gap).toBeCloseTo(5, 0)
})

test('so does a menu, which keeps focus', async ({ stage }) => {
  await stage.show('MovingRows')
  await stage.button('First menu').focus()
  await stage.press('ArrowDown')
  await push(stage, ['Second', 'Third', 'First'])
  await expect(stage.page.locator('#root > :last-child [role=menu]')).toBeInViewport({ ratio: 1 })
  await stage.press('ArrowDown')
  await expect(stage.item('Copy')).toBeFocused()
})

test('a ClickAway with nothing on the page is silent, and swallows nothing', async ({ stage }) => {
  await stage.show('EmptyClickAway')
  for (const shows of [false, true, false]) {
    await push(stage, shows)
    await expect(stage.page.locator('#root p')).toHaveCount(Number(shows))
    await stage.button('Other').click()
  }
  await stage.expectCalls('clicked', 'away', 'clicked')
})

test('a drag by a finger is no tap, even where nothing scrolls', async ({ phone }) => {
  await phone.show('EmptyClickAway')
  await push(phone, true)
  await expect(phone.page.getByText('Hint')).toBeVisible()
  const { x, y } = await centreOf(phone.button('Other'))
  await phone.touch('touchStart', { x, y })
  for (const distance of [20, 40, 60]) await phone.touch('touchMove', { x: x + distance, y })
  await phone.touch('touchEnd')
  await phone.expectCalls()
  await phone.button('Other').tap()
  await phone.expectCalls('away')
})

for (const [corner, css, look] of [
  ['top right', 'top: 0; right: 0'],
  ['bottom right', 'bottom: 0; right: 0'],
  ['top left, right to left', 'top: 0; left: 0', { dir: 'rtl' }],
]) {
  test(`a picker's row stays under the pointer as columns open: ${corner}`, async ({ stage }) => {
    await stage.show(
      'Picker',
      {},
      { css: `.cascade-field { position: fixed; inline-size: 200px; ${css} }`, ...look },
    )
    await stage.combobox.click()
    await stage.option('Brazil').hover()
    const before = await stage.option('Brazil').boundingBox()
    await stage.option('Brazil').click()
    await stage.option('Bahia').click()
    await expect(stage.option('Town 1')).toBeInViewport({ ratio: 0.9 })
    await stage.option('Town 2').hover()
    expect(await stage.option('Brazil').boundingBox()).toEqual(before)
  })
}

test('chips that nearly fill a line make no empty second one', async ({ stage }) => {
  for (const searchable of [true, false]) {
    await stage.show('Field', { ...CHIPS, searchable }, { css: '#root { max-inline-size: none }' })
    const heights = await stage.page.locator('.cascade-control').evaluate((control) => {
      const oneLine = control.offsetHeight
      const chipsEnd = [...control.querySelectorAll('.cascade-chip')].at(-1).getBoundingClientRect().right
      const spare =
        control.getBoundingClientRect().right - parseFloat(getComputedStyle(control).paddingRight) - chipsEnd
      control.parentElement.style.width = `${control.offsetWidth - spare + 8}px`
      return [oneLine, control.offsetHeight]
    })
    expect(heights[1]).toBe(heights[0])
  }
})

for (const props of [{}, { searchable: true }, { multiple: true, defaultValue: ['passion fruit'] }]) {
  test(`in a field 50 px wide nothing overprints the cross: ${Object.keys(props)}`, async ({ stage }) => {
    await stage.show(
      'Field',
      { clearable: true, defaultValue: 'passion fruit', ...props },
      { css: '#root { inline-size: 50px; display: block }' },
    )
    const [field, control, cross, content] = await Promise.all(
      [
        '.cascade-field',
        '.cascade-control',
        '.cascade-control > .cascade-remove',
        props.multiple ? '.cascade-chip' : '.cascade-combobox',
      ].map((name) => stage.page.locator(name).boundingBox()),
    )
    expect(control.width).toBe(field.width)
    expect(content.x + content.width).toBeLessThanOrEqual(cross.x + 0.5)
    expect(control.height).toBeLessThan(props.multiple ? 70 : 50)
  })
}

test('a label that is cut off shows whole under the pointer, and no other does', async ({ stage }) => {
  for (const searchable of [true, false]) {
    await stage.show(
      'Field',
      { searchable, defaultValue: 'passion fruit' },
      { css: '#root { inline-size: 110px; display: block }' },
    )
    await stage.combobox.hover()
    await expect(stage.combobox).toHaveAttribute('title', 'Passion fruit')
    await stage.combobox.click()
    await stage.option('Fig').click()
    await stage.combobox.hover()
    await expect(stage.combobox).not.toHaveAttribute('title')
    await stage.page.mouse.move(0, 0)
  }
})

for (const searchable of [false, true])
  for (const key of ['Enter', 'Tab'])
    test(`a name and ${key} choose once the list is there; searchable: ${searchable}`, async ({ stage }) => {
      await focusField(stage, { held: true, searchable })
      await stage.type('kiwi')
      await stage.press(key)
      await stage.reply('fruit')
      await stage.expectCalls('"kiwi"')
      await expect(key === 'Tab' ? stage.button('After') : stage.combobox).toBeFocused()
      await expect(stage.combobox).toHaveAttribute('aria-expanded', 'false')
    })

test('`autoFocus` lets the user type over the label at once', async ({ stage }) => {
  await stage.show('AutoFocused', { searchable: true, defaultValue: 'Cork' })
  await expect(stage.combobox).toBeFocused()
  await stage.type('ly')
  await expect(stage.combobox).toHaveValue('ly')
})

test('`autoFocus` holds in a dialog that is shown later', async ({ stage }) => {
  await stage.show('AutoFocused', { inDialog: true })
  await stage.button('Edit').click()
  await expect(stage.combobox).toBeFocused()
})

for (const rows of [30, 5000])
  test(`a full list of ${rows} says so in view, beside the row that filled it`, async ({ stage }) => {
    await focusField(stage, { multiple: true, max: 1, rows })
    await stage.press('End')
    await stage.press('Enter')
    const notice = stage.page.locator('.cascade-notice')
    await expect(notice).toHaveText('Choose at most 1')
    const bottomOf = async (locator) => {
      const { y, height } = await locator.boundingBox()
      return y + height
    }
    expect(await bottomOf(notice)).toBeLessThanOrEqual(await bottomOf(stage.page.locator('.cascade-popup')))
    await expect
      .poll(async () => (await bottomOf(stage.option(`Row ${rows}`))) - (await notice.boundingBox()).y)
      .toBeLessThan(1)
  })
