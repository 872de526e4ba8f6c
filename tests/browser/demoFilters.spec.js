import { expect } from '@playwright/test'
import { button, example, expectAccessible, field, option, test } from './demoPage.js'

const found = (page) => example(page, 'Find a city').locator('output')

async function open(page, name) {
  // The file has 171,075 rows.
  await expect(field(page, name)).toBeEnabled({ timeout: 30_000 })
  await field(page, name).click()
}

test("the counts follow each tick and agree with the server's rows, which wait for Apply", async ({
  page,
}) => {
  test.slow()
  await page.goto('/?page=filters')
  await open(page, 'Zone')
  await page.getByRole('option', { name: 'Polar' }).click()
  await page.keyboard.press('Escape')
  await open(page, 'Country')
  await option(page, 'Norway 76 results').click()
  await expectAccessible(page)
  await page.keyboard.press('Escape')
  await expect(found(page)).toHaveText('171,075 found')

  const asked = new Promise((hold) => page.route('**/found?*', hold, { times: 1 }))
  await button(page, 'Apply').click()
  await expect(page.locator('caption')).toHaveText('Applied: Polar, Norway.')
  await expect(page.getByRole('cell')).toHaveCount(0)
  await (await asked).continue()
  await expect(found(page)).toHaveText('76 found')
  await expect(page.locator('caption')).toHaveText('Applied: Polar, Norway. The first 10 cities are shown.')
  await expect(page).toHaveURL(/page=filters&zone=Polar&country=Norway$/)
  await open(page, 'Country')
  await option(page, 'Select all').click()
  await page.keyboard.press('Escape')
  await button(page, 'Apply').click()
  await expect(field(page, 'Country')).toHaveValue('8 selected')

  await page.goBack()
  await expect(field(page, 'Country')).toHaveValue('1 selected')
  await page.reload()
  await open(page, 'Region')
  await expect(page.getByRole('option')).toHaveText(['Finnmark (NO) 20', 'Nordland (NO) 33', 'Troms (NO) 23'])
  await expect(found(page)).toHaveText('76 found')
})
