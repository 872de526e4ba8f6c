import { expect, test } from '@playwright/test'

const field = (page, name) => page.getByRole('combobox', { name, exact: true })
const option = (page, name) => page.getByRole('option', { name, exact: true })
const button = (page, name) => page.getByRole('button', { name, exact: true })
const popup = (page) => page.getByTestId('cascade-popup')

async function tapCentre(page, locator) {
  const { x, y, width, height } = await locator.boundingBox()
  await page.touchscreen.tap(x + width / 2, y + height / 2)
}

/** Drags a finger up from the middle of an element. */
async function swipeUp(page, locator, distance) {
  const { x, y, width, height } = await locator.boundingBox()
  const session = await page.context().newCDPSession(page)
  const touch = (type, touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints })
  const at = (moved) => [{ x: x + width / 2, y: y + height / 2 - moved }]
  await touch('touchStart', at(0))
  for (let step = 1; step <= 10; step++) await touch('touchMove', at((distance * step) / 10))
  await touch('touchEnd', [])
}

async function openAt(page, name, block) {
  await field(page, name).evaluate((element, block) => element.scrollIntoView({ block }), block)
  await field(page, name).tap()
  await expect(popup(page).locator('../..')).toHaveCSS('opacity', '1')
  return { trigger: await field(page, name).boundingBox(), list: await popup(page).boundingBox() }
}

let complaints
test.beforeEach(async ({ page }) => {
  complaints = []
  page.on('pageerror', (error) => complaints.push(error.message))
  page.on('console', (message) => /error|warning/.test(message.type()) && complaints.push(message.text()))
  await page.goto('/native.html')
  await expect(field(page, 'Country')).toHaveAttribute('aria-busy', 'false')
})
// Redux Toolkit times its development checks, and so complains of a busy machine.
test.afterEach(() => expect(complaints.filter((text) => !/Middleware took/.test(text))).toEqual([]))

test('the form is filled in by searching and tapping', async ({ page }) => {
  for (const [name, text, label] of [
    ['Country', 'braz', 'Brazil'],
    ['Region', 'sao', 'São Paulo'],
    ['City', 'campinas', 'Campinas'],
  ]) {
    await expect(field(page, name)).toHaveAttribute('aria-busy', 'false')
    await field(page, name).tap()
    await page.getByRole('searchbox').fill(text)
    await option(page, label).tap()
    await expect(field(page, name)).toHaveText(label)
  }
  await button(page, 'Submit').tap()
  await expect(page.getByRole('status')).toContainText('"country":"BR"')
})

test('a blocked field stays closed, and its reason stands out', async ({ page }) => {
  await tapCentre(page, field(page, 'Region'))
  await expect(page.getByText('Choose Country first')).toHaveCSS('color', 'rgb(192, 38, 45)')
  await expect(popup(page)).toHaveCount(0)
})

test('a list opens below its trigger, on top of the next field, and a tap outside closes it', async ({
  page,
}) => {
  const { trigger, list } = await openAt(page, 'Country', 'center')
  expect([list.x, list.y, list.width]).toEqual([trigger.x, trigger.y + trigger.height + 4, trigger.width])
  await tapCentre(page, field(page, 'City'))
  await expect(field(page, 'Country')).not.toHaveText('Select…')

  await field(page, 'Country').tap()
  await expect(popup(page)).toBeVisible()
  await tapCentre(page, field(page, 'Country'))
  await expect(popup(page)).toHaveCount(0)
})

test('near the bottom it flips, and opens at the chosen row', async ({ page }) => {
  const { trigger, list } = await openAt(page, 'Delivery', 'end')
  expect(list.y + list.height).toBe(trigger.y - 4)
  await expect(option(page, '18:00')).toBeInViewport({ ratio: 1 })
})

test('row 75,000 is on show, and a search then starts from the top', async ({ page }) => {
  await field(page, 'One of 100,000').tap()
  await expect(option(page, 'Ticket 75000')).toBeInViewport({ ratio: 1 })
  expect(await page.getByRole('option').count()).toBeLessThan(150)
  await page.getByRole('searchbox').fill('9999')
  await expect(option(page, 'Ticket 9999')).toBeInViewport()
})

test('a swipe scrolls a list without choosing, and brings the next page', async ({ page }) => {
  await field(page, 'Paged from the server').tap()
  await expect(page.getByRole('option')).toHaveCount(30)
  await expect(async () => {
    await swipeUp(page, page.getByRole('listbox'), 150)
    expect(await page.getByRole('option').count()).toBeGreaterThan(30)
  }).toPass({ intervals: [50] })
  await expect(field(page, 'Paged from the server')).toHaveText('Select…')
  await expect(popup(page)).toBeVisible()
})

test('a swipe that starts on a trigger leaves it closed', async ({ page }) => {
  await swipeUp(page, field(page, 'Place'), 200)
  await expect.poll(() => page.getByRole('main').evaluate((main) => main.scrollTop)).toBeGreaterThan(100)
  await expect(popup(page)).toHaveCount(0)
})

test('a sheet takes several choices', async ({ page }) => {
  await field(page, 'Toppings').tap()
  await option(page, 'Pecorino').tap()
  await option(page, 'Olive').tap()
  const { y, height } = await popup(page).boundingBox()
  expect(y + height).toBe(page.viewportSize().height)
  await button(page, 'Done').tap()
  await expect(field(page, 'Toppings')).toHaveAttribute('aria-valuetext', 'Pecorino, Olive')
  await button(page, 'Remove Pecorino').tap()
  await expect(field(page, 'Toppings')).toHaveAttribute('aria-valuetext', 'Olive')
})

test('the picker steps, goes back, resumes and finishes', async ({ page }) => {
  await field(page, 'Place').tap()
  await option(page, 'Albania').tap()
  await button(page, 'Back').tap()
  await option(page, 'Andorra').tap()
  await page.touchscreen.tap(200, 30)
  await expect(page.getByRole('status')).toContainText('Left unfinished')
  await field(page, 'Place').tap()
  await expect(page.getByText('Left unfinished')).toHaveCount(0)
  await option(page, 'Ordino').tap()
  await expect(page.getByRole('heading', { name: 'District or city' })).toBeVisible()
  await option(page, 'Ordino').tap()
  await expect(field(page, 'Place')).toHaveText('Andorra / Ordino / Ordino')
  await expect(page.getByRole('status')).toHaveText('Done after 3 steps')
  await button(page, 'Clear Place').tap()
  await expect(page.getByRole('status')).toHaveCount(0)
})

test('a keyboard that clears a field is left on it', async ({ page }) => {
  await field(page, 'Country').tap()
  await option(page, 'Albania').tap()
  await expect(field(page, 'Country')).toBeFocused()
  await button(page, 'Clear Country').press('Enter')
  await expect(button(page, 'Clear Country')).toHaveCount(0)
  await expect(field(page, 'Country')).toBeFocused()
  await expect(popup(page)).toHaveCount(0)
})

test('a branch is checked by its box and entered by its name', async ({ page }) => {
  await field(page, 'Interests').tap()
  await page.getByRole('checkbox', { name: 'Sport' }).tap()
  await button(page, 'Music').tap()
  await page.getByRole('checkbox', { name: 'Jazz' }).tap()
  await button(page, 'Done').tap()
  await expect(field(page, 'Interests')).toHaveText('Sport, Jazz')
})

test('a menu stays on the screen, and leads into its submenu', async ({ page }) => {
  await button(page, 'Actions').tap()
  await expect(popup(page)).toBeInViewport({ ratio: 1 })
  await page.getByRole('menuitem', { name: 'Share' }).tap()
  await page.getByRole('menuitem', { name: 'Mail' }).tap()
  await expect(page.getByRole('status')).toHaveText('Chose Mail')
})

test('a list opens on top of the panel that holds it', async ({ page }) => {
  await button(page, 'Filters').tap()
  await field(page, 'Size').tap()
  await option(page, 'Large').tap()
  await expect(field(page, 'Size')).toHaveText('Large')
  await expect(popup(page)).toHaveCount(1)
  await page.touchscreen.tap(200, 100)
  await expect(popup(page)).toHaveCount(0)
  await button(page, 'Filters').tap()
  await expect(field(page, 'Size')).toHaveText('Large')
})

test('namesakes are told apart, and a link leads back to the web demo', async ({ page }) => {
  await field(page, 'Paged from the server').tap()
  await page.getByRole('searchbox').fill('springfield')
  await option(page, 'Springfield, Illinois, United States').tap()
  await expect(popup(page)).toHaveCount(0)
  await page.getByRole('link', { name: 'Back to the web demo' }).tap()
  await expect(page).toHaveURL('/')
})

for (const [name, last] of [
  ['Delivery', '23:00'],
  ['One of 100,000', 'Ticket 100000'],
])
  test(`${name} reopens with its last row in view`, async ({ page }) => {
    await openAt(page, name, 'center')
    if (last.startsWith('Ticket')) await page.getByRole('searchbox').fill(last)
    await option(page, last).tap()
    await expect(popup(page)).toHaveCount(0)
    await openAt(page, name, 'center')
    await expect(option(page, last)).toBeInViewport({ ratio: 1 })
  })
