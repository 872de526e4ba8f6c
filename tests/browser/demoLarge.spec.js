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

test.beforeEach(({ page }) => page.goto('/?page=large'))

for (const [screen, settings] of Object.entries(screens)) {
  test.describe(`on a ${screen}`, () => {
    test.use(settings)

    test('all cities are paged and searched on the server', async ({ page }) => {
      const city = field(page, 'Any city')
      await expect(city).toHaveValue('Wellington, Wellington Region, New Zealand')
      const cursors = []
      page.on('request', (request) => cursors.push(new URL(request.url()).searchParams.get('cursor')))
      await openField(page, 'Any city')
      const list = page.getByRole('listbox', { name: 'Any city' })
      await expect
        .poll(
          async () => {
            await list.evaluate((element) => element.scrollBy(0, 600))
            return cursors.slice(0, 2)
          },
          { intervals: [50] },
        )
        .toEqual(['50', '100'])

      await city.fill('koln')
      await expect(list.getByRole('option').first()).toContainText('Köln')
      await expectAccessible(page)
      await list.getByRole('option').first().click()
      await expect(city).toHaveValue(/^Köln, .*Germany$/)
    })

    test('the picker follows branches of any depth, and searches whole paths', async ({ page }) => {
      const picker = example(page, 'One field for a whole path')
      await openField(page, 'Place')
      for (const label of ['Albania', 'Berat County']) await option(picker, label).click()
      await expect(
        picker.getByRole('listbox', { name: 'District or city' }).getByRole('option').first(),
      ).toBeVisible()
      await expect(picker.getByRole('listbox')).toHaveCount(screen === 'desk' ? 3 : 1)
      await expectAccessible(page)
      if (screen === 'phone') {
        await button(picker, 'Back').click()
        await button(picker, 'Back').click()
      }
      for (const label of ['Andorra', 'Canillo', 'El Tarter']) await option(picker, label).click()
      await expect(field(page, 'Place')).toHaveValue('Andorra / Canillo / El Tarter')

      await field(page, 'Place').fill('spring')
      await expect(picker).toContainText('Place: The best 50 results')
      await field(page, 'Place').fill('spring ill')
      const springfield = 'United States / Illinois / Sangamon County / Springfield'
      await option(picker, springfield).click()
      await expect(field(page, 'Place')).toHaveValue(springfield)
      await expect(picker.locator('output')).toContainText('["US","IL","167",')
    })
  })
}

test('saved values read as names while the server fails', async ({ page }) => {
  await named(page, 'switch', 'Failing server').check()
  await page.reload()
  await expect(button(example(page, 'Search and paging on the server'), 'Retry')).toBeVisible()
  await expect(field(page, 'Any city')).toHaveValue('Wellington')
  await expect(field(page, 'Country')).toHaveValue('Portugal')
  await expect(field(page, 'Delivery areas')).toHaveText('Andorra, Tirana')
  await page.goto('/?page=dropdowns')
  await expect(field(page, 'Author')).toHaveText('Amara Okafor')
})

test('the filter bar keeps a city while the new list has it', async ({ page }) => {
  const bar = example(page, 'A filter bar')
  await choose(bar, 'City', 'Sintra')
  await choose(bar, 'Region', 'Lisbon')
  await expect(field(bar, 'City')).toBeEnabled()
  await expect(field(bar, 'City')).toHaveValue('Sintra')
  await choose(bar, 'Region', 'Faro')
  await expect(bar.locator('output')).toContainText('"city":null')
  await choose(bar, 'Region', 'All regions')
  await expect(bar.locator('output')).toContainText('"region":null')
  await choose(bar, 'Country', 'United States')
  await choose(bar, 'City', 'Springfield, Ohio', 'springfield')
})

test("a tree's fields come and go", async ({ page }) => {
  const form = example(page, 'A tree as fields')
  await expect(form.getByRole('combobox')).toHaveText(['Outdoors', 'Camping', 'Stoves'])
  await choose(form, 'Department', 'Gift cards')
  await expect(form.getByRole('combobox')).toHaveCount(1)
  await button(form, 'Submit').click()
  await expect(form.locator('output')).toHaveText('["Gift cards"]')
  await choose(form, 'Department', 'Kitchen')
  await expect(form.locator('output')).toBeEmpty()
})

test('several paths are checked, and a parent shows as half checked', async ({ page }) => {
  const areas = example(page, 'Several paths')
  await openField(areas, 'Delivery areas')
  await expect(option(areas, 'Albania')).toHaveAttribute('aria-checked', 'mixed')
  await option(areas, 'Algeria').locator('.cascade-check').click()
  await button(areas, 'Done').click()
  await expect(areas.locator('output')).toContainText('["DZ"]')
})

test('pickers work inline, from a button, and over unrelated levels', async ({ page }) => {
  const inline = example(page, 'Inline')
  for (const label of ['Design', 'Brand']) await option(inline, label).click()
  await expect(inline.locator('output')).toHaveText('[2,8]')

  const move = example(page, 'From your own button')
  await button(move, 'Move to…').click()
  await option(move, 'Travel').click()
  await page.keyboard.press('Escape')
  await expect(move.locator('output')).toHaveText('Not moved: escape')
  await button(move, 'Move to…').click()
  await expect(move.locator('output')).toBeEmpty()
  await option(move, 'Hotels').click()
  await expect(move.locator('output')).toHaveText('Moved to travel/hotels')

  const shirt = example(page, 'Size, then colour')
  await choose(shirt, 'Shirt', 'M')
  await option(shirt, 'Moss').click()
  await expect(shirt.locator('output')).toHaveText('{"size":"M","colour":"Moss"}')
})
