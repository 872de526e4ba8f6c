import { expect } from '@playwright/test'
import { button, choose, example, field, test } from './demoPage.js'

test.beforeEach(({ page }) => page.goto('/?page=app'))

test('react-hook-form validates, sets and resets a cascade', async ({ page }) => {
  const form = example(page, 'react-hook-form')
  await expect(field(form, 'Region')).toBeEnabled()
  await expect(button(form, 'Undo changes')).toBeDisabled()
  await button(form, 'Order').click()
  await expect(field(form, 'Region')).toBeFocused()
  await expect(form).toContainText('Choose a region')
  await choose(form, 'Region', 'Kyoto')
  await button(form, 'Order').click()
  await expect(form.locator('output')).toContainText('"country":"JP"')

  await button(form, 'Use Oregon').click()
  await expect(field(form, 'Region')).toHaveValue('Oregon')
  await button(form, 'Order').click()
  await expect(form.locator('output')).toHaveText('{"to":{"country":"US","region":"OR"}}')
  await button(form, 'Undo changes').click()
  await expect(field(form, 'Country')).toHaveValue('Japan')
  await expect(field(form, 'Region')).toHaveValue('')
})

test('a form action receives the levels, and not before they are chosen', async ({ page }) => {
  const form = example(page, 'A plain form action')
  await choose(form, 'Country', 'United States')
  await expect(field(form, 'Region')).toBeEnabled()
  await button(form, 'Save').click()
  await expect(field(form, 'Region')).toBeFocused()
  await expect(form).toContainText('Region is required')
  await choose(form, 'Region', 'Ohio')
  await button(form, 'Save').click()
  await expect(form.locator('output')).toHaveText('{"country":"US","region":"OH"}')
})

test('the URL follows the choices, through Back, Forward and a reload', async ({ page }) => {
  const fields = example(page, 'In the URL')
  await choose(fields, 'Country', 'United States')
  await choose(fields, 'Region', 'Ohio')
  await expect(page).toHaveURL('/?page=app&country=US&region=OH')
  await page.goBack()
  await expect(field(fields, 'Region')).toHaveValue('')
  await page.goBack()
  await expect(field(fields, 'Country')).toHaveValue('')
  await page.goForward()
  await page.goForward()
  await expect(field(fields, 'Region')).toHaveValue('Ohio')
  await page.reload()
  await expect(field(fields, 'Region')).toHaveValue('Ohio')
})

test('stored choices survive a reload, but not logging out', async ({ page }) => {
  const [stored, account] = [example(page, 'In storage'), example(page, 'Logging out')]
  await choose(stored, 'Area', 'Europe')
  await choose(stored, 'Time zone', 'Europe/Oslo')
  await page.reload()
  await expect(field(stored, 'Time zone')).toHaveValue('Europe/Oslo')

  await choose(account, 'Country', 'Norway')
  await button(account, 'Log out').click()
  await expect(field(account, 'Country')).toHaveValue('')
  await expect(field(stored, 'Time zone')).toHaveValue('')
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('Oslo')
  await choose(account, 'Country', 'Norway')
  await choose(account, 'Region', 'Oslo')
})

test('another language reloads the list and keeps the choice', async ({ page }) => {
  await choose(page, 'Destination', 'Austria')
  await choose(page, 'Language', 'Deutsch')
  await expect(field(page, 'Destination')).toHaveValue('Österreich')
})
