import { expect } from '@playwright/test'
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

const address = (page) => example(page, 'Where in the world')
const submitted = (page) => address(page).locator('output')

test.beforeEach(({ page }) => page.goto('/'))

test('a city is chosen and submitted by mouse, with namesakes told apart by district', async ({ page }) => {
  await expect(field(page, 'Region')).toBeDisabled()
  await expect(button(page, 'Submit')).toBeDisabled()
  await choose(page, 'Country', 'United States')
  await choose(page, 'Region', 'Pennsylvania')
  await openField(page, 'City')
  await field(page, 'City').fill('albion')
  await expect(page.getByRole('option')).toHaveText([/\(Erie County\)/, /\(Jefferson County\)/])
  await expectAccessible(page)
  await option(page, 'Albion (Jefferson County)').click()
  await button(page, 'Submit').click()

  await expect(submitted(page)).toContainText('Albion (Jefferson County), Pennsylvania, United States')
  await expect(submitted(page)).toContainText('"country":"US","region":"PA"')
  await expect(page.getByRole('figure').first()).toContainText('canSubmit: true')
  await choose(page, 'Region', 'Ohio')
  await expect(submitted(page)).toBeEmpty()
})

test('a city is chosen and submitted by keyboard alone', async ({ page }) => {
  await expect(field(page, 'Country')).toBeEnabled()
  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  for (const [name, text, label] of [
    ['Country', 'germany', 'Germany'],
    ['Region', 'hesse', 'Hesse'],
    ['City', 'giessen', 'Gießen'],
  ]) {
    await page.keyboard.press('Tab')
    await expect(field(page, name)).toBeFocused()
    await expect(field(page, name)).toBeEnabled()
    await page.keyboard.type(text)
    await expect(option(page, label)).toHaveAttribute('data-highlighted')
    await page.keyboard.press('Enter')
  }
  await page.keyboard.press('Tab')
  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  await expect(submitted(page)).toContainText('Gießen, Hesse, Germany')
})

test('a country without regions goes straight to its cities', async ({ page }) => {
  await choose(page, 'Country', 'Gibraltar')
  await choose(page, 'City', 'Sandpits')
  await button(page, 'Submit').click()
  await expect(submitted(page)).toContainText('Sandpits, Gibraltar')
  await expect(submitted(page)).toContainText('"region":null')
})

test('a failed list shows its error, and Retry loses no choice', async ({ page }) => {
  await expect(field(page, 'Country')).toBeEnabled()
  await expect(field(page, 'User')).toBeEnabled()
  await named(page, 'switch', 'Failing server').check()
  await choose(page, 'Country', 'Norway')
  await expect(address(page)).toContainText('The server was asked to fail.')
  await expectAccessible(page)

  await named(page, 'switch', 'Failing server').uncheck()
  await button(page, 'Retry').click()
  await choose(page, 'Region', 'Oslo')
  await expect(field(page, 'Country')).toHaveValue('Norway')
})

test("the app's own endpoints feed a cascade, and a new post arrives by its tag", async ({ page }) => {
  await choose(page, 'User', 'Amara Okafor')
  await choose(page, 'Post', 'Notes on sourdough')
  await choose(page, 'Comment', 'Amara Okafor: This is just what I needed.')

  await named(page, 'textbox', 'New post’s title').fill(`New post ${Date.now()}`)
  await button(page, 'Add a post').click()
  const added = example(page, 'From your own RTK Query API').locator('output')
  await expect(added).toContainText('Added')
  await expect(field(page, 'Post')).toHaveText('Notes on sourdough')
  await choose(page, 'Post', /New post \d+/.exec(await added.textContent())[0])
  await expect(field(page, 'Comment')).not.toContainText('Amara')
})

test('a post is added once, however often its button is pressed, and a failure keeps its title', async ({
  page,
}) => {
  const title = named(page, 'textbox', 'New post’s title')
  const said = example(page, 'From your own RTK Query API').locator('output')
  const posted = []
  await page.route('**/users/3/posts', (route) =>
    route.request().method() === 'POST' ? posted.push(route) : route.continue(),
  )
  await choose(page, 'User', 'Chen Wei')
  await title.fill('Twice')
  await button(page, 'Add a post').dblclick({ force: true })
  await expect(said).toHaveText('Adding…')
  await page.keyboard.press('Enter')
  await posted[0].continue({ headers: { 'x-demo-fail': '1' } })
  await expect(said).toContainText('could not be added')
  expect(posted).toHaveLength(1)

  await page.keyboard.press('Enter')
  await expect.poll(() => posted.length).toBe(2)
  await posted[1].continue()
  await expect(said).toHaveText('Added “Twice”')
  await page.keyboard.press('Enter')
  await expect(title).toHaveValue('')
  expect(posted).toHaveLength(2)
})

test("on a phone the pages are behind one button, and the server's switches go along", async ({ page }) => {
  await page.setViewportSize(screens.phone.viewport)
  await expect(named(page, 'link', 'Your data')).toBeHidden()
  await named(page, 'switch', 'Failing server').check()
  await button(page, 'Pages: Cascades').click()
  await expect(named(page, 'link', 'React Native')).toBeInViewport({ ratio: 1 })
  await named(page, 'link', 'Your data').click()
  await expect(example(page, 'One nested file')).toContainText('The server was asked to fail.')
})
