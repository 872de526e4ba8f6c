import { skipWithout } from './support/driverLimits.js'
import { centreOf } from './support/Stage.js'
import { expect, test } from './support/test.js'

for (const [dir, forward, back] of [
  ['ltr', 'ArrowRight', 'ArrowLeft'],
  ['rtl', 'ArrowLeft', 'ArrowRight'],
]) {
  test(`submenus open and close by key, ${dir}`, async ({ stage }) => {
    await stage.show('NestedMenu', {}, { dir })
    await stage.button('View').press('Enter')
    await stage.press(forward)
    await expect(stage.item('Mail')).toBeFocused()
    await expect(stage.item('Share')).toHaveAttribute('aria-expanded', 'true')
    const [share, mail] = [await centreOf(stage.item('Share')), await centreOf(stage.item('Mail'))]
    expect(Math.sign(mail.x - share.x)).toBe(dir === 'ltr' ? 1 : -1)
    expect(mail.y).toBeCloseTo(share.y, 0)
    await stage.expectNoAxeViolations()
    await stage.press('m', 'Enter', 'Escape')
    await expect(stage.item('More')).toBeFocused()
    await stage.press(back)
    await expect(stage.item('Share')).toBeFocused()
    await expect(stage.menu).toHaveCount(1)
    await stage.press('Space', 'm', forward, 'Enter')
    await stage.expectCalls('Print')
    await expect(stage.menu).toHaveCount(0)
    await expect(stage.button('View')).toBeFocused()
  })
}

test('a submenu opens on hover, survives a diagonal, and closes on a move to another row @journey', async ({
  stage,
}) => {
  await stage.show('NestedMenu')
  await stage.button('View').click()
  await stage.item('Share').hover()
  const post = await centreOf(stage.item('Post'))
  // The first of these steps is over another row of the parent.
  await stage.page.mouse.move(post.x, post.y, { steps: 3 })
  await expect(stage.item('Post')).toBeFocused()
  await stage.item('Share').hover()
  await stage.role('menuitemradio', 'Date').hover()
  await expect(stage.role('menuitemradio', 'Date')).toBeFocused()
  await expect(stage.menu).toHaveCount(1)
  await stage.item('Export').hover()
  await stage.item('PDF').click()
  await stage.expectCalls('PDF')
})

test('useMenu makes a submenu of another', async ({ stage }) => {
  await stage.show('HookedSubmenu')
  await stage.button('File').press('Enter')
  await stage.press('ArrowRight')
  await expect(stage.role('menu', 'Export')).toBeVisible()
  await stage.press('Enter')
  await stage.expectCalls('PDF')
  await expect(stage.button('File')).toBeFocused()
})

test('on a phone, a submenu opens by a tap and stays in view', async ({ phone }) => {
  await phone.show('NestedMenu')
  await phone.button('View').tap()
  await phone.item('Share').tap()
  await phone.item('More').tap()
  await expect(phone.role('menu', 'More')).toBeInViewport({ ratio: 0.99 })
  await phone.item('Print').tap()
  await phone.expectCalls('Print')
})

test('checkbox and radio items: Space keeps the menu open, and Enter closes it @journey', async ({
  stage,
}) => {
  await stage.show('NestedMenu')
  await stage.button('View').press('Enter')
  await stage.press('w', 'End', 'Space')
  await expect(stage.role('menuitemradio', 'Date')).toBeChecked()
  await expect(stage.role('menuitemradio', 'Name')).not.toBeChecked()
  await stage.press('ArrowUp', 'ArrowUp', 'Enter')
  await expect(stage.menu).toBeHidden()
  await stage.press('Enter')
  await expect(stage.role('menuitemcheckbox', 'Wrap lines')).toBeChecked()
})

test('a held Enter opens the menu and chooses nothing', async ({ stage }) => {
  await stage.show('MenuButton')
  await stage.button('Actions').focus()
  for (let repeat = 0; repeat < 3; repeat++) await stage.page.keyboard.down('Enter')
  await stage.page.keyboard.up('Enter')
  await expect(stage.item('Copy')).toBeFocused()
  await stage.expectCalls()
})

test('hover opens it without taking focus, and leaving gives back any that it took', async ({ stage }) => {
  await stage.show('MenuButton', { openOnHover: true })
  const input = stage.role('textbox', 'Before')
  await input.focus()
  await stage.button('Actions').hover()
  await expect(stage.menu).toBeVisible()
  await expect(input).toBeFocused()
  await stage.item('Rename').hover()
  await expect(stage.item('Rename')).toBeFocused()
  await stage.page.mouse.move(900, 600)
  await expect(stage.menu).toBeHidden()
  await expect(input).toBeFocused()

  await stage.button('Actions').hover()
  await expect(stage.menu).toBeVisible()
  await stage.button('Actions').click()
  await expect(stage.item('Copy')).toBeFocused()
})

test('a context menu opens at the pointer, and moves to the next right click @journey', async ({ stage }) => {
  await stage.show('ContextArea')
  for (const [x, y] of [
    [400, 300],
    [150, 200],
  ]) {
    await stage.page.mouse.click(x, y, { button: 'right' })
    await expect.poll(() => stage.popup.boundingBox()).toMatchObject({ x, y: y + 4 })
  }
  await stage.expectNoAxeViolations()
  await stage.press('ArrowDown', 'Enter')
  await stage.expectCalls('Copy')
  await stage.page.getByText('Draft').click({ button: 'right' })
  await expect(stage.item()).toHaveText(['Untag'])
})

for (const key of ['Shift+F10', 'ContextMenu']) {
  test(`a context menu opens by ${key}, and returns focus to where it was`, async ({ stage }) => {
    if (key === 'ContextMenu') skipWithout('menuKey')
    await stage.show('ContextArea')
    await stage.button('Report').press(key)
    await expect(stage.item('Copy')).toBeFocused()
    await stage.press('Escape')
    await expect(stage.button('Report')).toBeFocused()
  })
}

test('a long press opens the innermost context menu, and lifting chooses nothing', async ({ phone }) => {
  await phone.show('ContextArea')
  const { x, y } = await phone.page.getByText('Draft').boundingBox()
  await phone.touch('touchStart', { x: x + 200, y: y + 5 })
  await expect(phone.menu).toBeVisible()
  await phone.touch('touchEnd')
  await phone.expectCalls()
  await phone.item('Untag').tap()
  await phone.expectCalls('Untag')
})

test('a panel takes Tab through its content, and closes when focus leaves', async ({ stage }) => {
  await stage.show('Panel')
  await stage.button('Filters').press('Enter')
  await stage.press('Tab', 'Enter')
  await stage.expectNoAxeViolations()
  await stage.press('Tab', 'Enter')
  await expect(stage.button('Filters')).toBeFocused()
  await stage.press('Space', 'Tab', 'Tab', 'Tab')
  await expect(stage.button('After')).toBeFocused()
  await expect(stage.role('dialog')).toBeHidden()
})

test('a long menu scrolls within the viewport', async ({ stage }) => {
  await stage.show('MenuButton', { rows: 60 })
  await stage.button('Actions').press('ArrowUp')
  await expect(stage.popup).toBeInViewport({ ratio: 0.99 })
  await expect(stage.item('Row 60')).toBeInViewport({ ratio: 0.9 })
  await stage.expectNoAxeViolations()
})

test('of 1,000 row menus one is open, by press or by dispatch, and focus returns', async ({ stage }) => {
  await stage.show('MenuTable')
  const rows = stage.page.locator('[role=menuitem]')
  expect(await stage.listeners()).toEqual([])
  await stage.page.locator('#row-700').click()
  await stage.page.locator('#row-699').click()
  await expect(rows).toHaveText(['Delete 699'])
  await stage.dispatch('menuOpened', { id: 'row-698' })
  await expect(rows).toHaveText(['Delete 698'])
  await stage.press('ArrowDown', 'Enter')
  await stage.expectCalls('Delete 698')
  await expect(stage.page.locator('#row-698')).toBeFocused()
})

const TALL_PAGE = { css: 'body { block-size: 3000px }' }
const scrollPage = (stage, top) => stage.page.evaluate((top) => scrollTo(0, top), top)

for (const key of ['Enter', 'Space'])
  test(`${key} brings back a menu that is scrolled out of sight, and runs no unseen item`, async ({
    stage,
  }) => {
    await stage.show('MenuButton', {}, TALL_PAGE)
    await stage.button('Actions').press('Enter')
    await expect(stage.item('Copy')).toBeFocused()
    await scrollPage(stage, 1000)
    await expect(stage.popup).toHaveCSS('clip-path', 'inset(50%)')
    await stage.press(key)
    await expect(stage.popup).toHaveCSS('clip-path', 'none')
    await stage.expectCalls()
    await stage.press(key)
    await stage.expectCalls('Copy')
  })

test('nor does Enter choose from a list that is out of sight', async ({ stage }) => {
  await stage.show('Field', {}, TALL_PAGE)
  await stage.combobox.press('ArrowDown')
  await scrollPage(stage, 1000)
  await expect(stage.popup).toHaveCSS('clip-path', 'inset(50%)')
  await stage.press('Enter')
  await stage.expectActive('Apple')
  await stage.expectCalls()
})

test('a submenu goes out of sight with its menu', async ({ stage }) => {
  const css =
    '#root { margin-top: 200px; block-size: 80px; overflow: auto } #root::after { content: ""; height: 600px }'
  await stage.show('NestedMenu', {}, { css })
  await stage.button('View').press('Enter')
  await stage.press('ArrowRight')
  await expect(stage.item('Mail')).toBeFocused()
  await stage.page.locator('#root').evaluate((box) => void (box.scrollTop = 100))
  await expect(stage.popup.last()).toHaveCSS('clip-path', 'inset(50%)')
  await stage.press('Enter')
  await expect(stage.popup.last()).toHaveCSS('clip-path', 'none')
  await stage.expectCalls()
})

for (const [name, scroller, css] of [
  ['the page', ':root', TALL_PAGE.css],
  [
    'a box in its area',
    '[data-testid=area]',
    '[data-testid=area] { overflow: auto } p { margin-bottom: 900px }',
  ],
])
  test(`a context menu closes when ${name} scrolls under it`, async ({ stage }) => {
    await stage.show('ContextArea', {}, { css })
    await stage.button('Report').click({ button: 'right' })
    await expect(stage.menu).toBeVisible()
    await stage.page.evaluate((box) => void (document.querySelector(box).scrollTop = 30), scroller)
    await expect(stage.menu).toBeHidden()
    expect(await stage.page.evaluate((box) => document.querySelector(box).scrollTop, scroller)).toBe(30)
  })

test('a context menu stays after a scroll that came just before it', async ({ stage }) => {
  await stage.show('ContextArea', {}, TALL_PAGE)
  await stage.button('Report').evaluate(async (button) => {
    scrollTo(0, 30)
    button.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, clientX: 30, clientY: 60 }))
    for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame)
  })
  await expect(stage.menu).toBeVisible()
})

test('a second long press moves a context menu, which stays when the finger lifts', async ({ phone }) => {
  await phone.show('ContextArea')
  for (const point of [
    { x: 30, y: 400 },
    { x: 100, y: 200 },
  ]) {
    await phone.touch('touchStart', point)
    await expect(phone.menu).toBeVisible()
    await expect.poll(() => phone.popup.boundingBox()).toMatchObject({ x: point.x, y: point.y + 4 })
    await phone.touch('touchEnd')
    await phone.expectCalls()
    await expect(phone.menu).toBeVisible()
  }
  await phone.role('heading').tap()
  await expect(phone.menu).toBeHidden()
})

test('a resting mouse takes no panel or list from someone who is using it', async ({ stage }) => {
  await stage.show('BesideHoverMenus')
  for (const [opener, opened] of [
    [stage.button('Filters'), stage.role('dialog')],
    [stage.combobox, stage.list],
  ]) {
    await opener.click()
    await stage.button('Help').hover()
    // Longer than the rest that opens a menu.
    await stage.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)))
    await expect(opened).toBeVisible()
    await expect(stage.menu).toBeHidden()
    await stage.press('Escape')
  }
})

test('hover still opens a menu inside a panel, and goes on from one menu to the next', async ({ stage }) => {
  await stage.show('BesideHoverMenus')
  await stage.button('Filters').click()
  await stage.button('Presets').hover()
  await expect(stage.item('Recent')).toBeVisible()
  await stage.clickBarePage()
  await stage.button('Help').hover()
  await stage.item('Manual').hover()
  await stage.button('Account').hover()
  await expect(stage.item()).toHaveText(['Log out'])
})
