import { expect, test } from './support/test.js'

async function chooseNorth(stage) {
  await stage.show('Filters')
  await expect(stage.field('Region')).toBeEnabled()
  await stage.field('Region').click()
  await stage.page.getByRole('option', { name: 'North' }).click()
}

test('a CSV file is read under the strict policy, and its counts are accessible @journey', async ({
  stage,
}) => {
  await chooseNorth(stage)
  await expect(stage.page.locator('.cascade-hint')).toHaveText(['2', '1'])
  await stage.expectNoAxeViolations()
  await stage.press('Escape')
  await stage.button('Submit').click()
  await stage.expectCalls('North')
})

test('a long list keeps its place and its highlight when another arrives among the ticks', async ({
  stage,
}) => {
  await chooseNorth(stage)
  await stage.press('Escape', 'Tab', 'Enter', 'End', 'ArrowUp', 'Enter')
  await stage.expectActive('Store 299 2')
  const place = () =>
    stage.page.locator('[data-highlighted]').evaluate((row) => row.getBoundingClientRect().top)
  const before = await place()
  await stage.reply('stores')
  await stage.press('Enter')
  await stage.expectActive('Store 299 2')
  expect(await place()).toBe(before)
  await stage.press('Home')
  await stage.expectActive('Store 1 0')
})
