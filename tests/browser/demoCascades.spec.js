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

  await button(page, 'Add a post').click()
  const added = example(page, 'From your own RTK Query API').locator('output')
  await expect(added).toContainText('Added')
  await expect(field(page, 'Post')).toHaveText('Notes on sourdough')
  await choose(page, 'Post', /New post \d+/.exec(await added.textContent())[0])
  await expect(field(page, 'Comment')).not.toContainText('Amara')
})
