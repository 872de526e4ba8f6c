import { expect } from '@playwright/test'
import { button, expectAccessible, named, test } from './demoPage.js'

test('a field of plain buttons is blocked, fails, retries and chooses', async ({ page }) => {
  await page.goto('/?page=systems')
  const [authors, posts] = ['Author', 'Post'].map((name) => named(page, 'group', name))
  await expect(posts.getByRole('status')).toHaveText('Choose Author first')
  await expect(authors.getByRole('button').first()).toBeVisible()
  await named(page, 'switch', 'Failing server').check()
  await authors.getByRole('button').first().click()
  await expect(button(posts, 'Retry')).toBeVisible()
  await named(page, 'switch', 'Failing server').uncheck()
  await button(posts, 'Retry').click()
  await expect(posts).toBeFocused()
  await posts.getByRole('button', { pressed: false }).nth(1).click()
  await expect(page.locator('.state')).toContainText('canSubmit: true')
  await expectAccessible(page)
})
