import { expect } from '@playwright/test'
import { button, choose, example, field, openField, test } from './demoPage.js'

const vehicle = (page) => example(page, 'One flat table')
const place = (page) => example(page, 'One nested file')

async function expectOptions(page, name, labels) {
  await openField(page, name)
  await expect(page.getByRole('option')).toHaveText(labels)
  await page.keyboard.press('Escape')
}

async function expectSubmitted(form, text) {
  await button(form, 'Submit').click()
  await expect(form.locator('output')).toHaveText(`Submitted ${text}`)
}

test('a saved vehicle is restored from the table, and each choice narrows the next', async ({ page }) => {
  await page.goto('/?page=data')
  await expect(field(page, 'Model')).toHaveText('Prius')
  await expectSubmitted(vehicle(page), '{"make":"Toyota","model":"Prius","year":2019}')
  await expectOptions(page, 'Make', ['Fiat', 'Ford', 'Toyota', 'Volvo'])

  await choose(page, 'Make', 'Volvo')
  await expect(vehicle(page).locator('output')).toBeEmpty()
  await expect(field(page, 'Year')).toBeDisabled()
  await expect(button(vehicle(page), 'Submit')).toBeDisabled()
  await expectOptions(page, 'Model', ['EX30', 'V60'])
  await choose(page, 'Model', 'EX30')
  await expectOptions(page, 'Year', ['2024', '2025'])
  await choose(page, 'Year', '2025')
  await expectSubmitted(vehicle(page), '{"make":"Volvo","model":"EX30","year":2025}')

  await button(vehicle(page), 'Reset').click()
  await expect(field(page, 'Model')).toHaveText('Prius')
  await expect(field(page, 'Year')).toHaveText('2019')
})

test('a saved city is restored from the nested file, which is fetched once', async ({ page }) => {
  const asked = []
  page.on('request', (request) => asked.push(new URL(request.url()).pathname))
  await page.goto('/?page=data')
  await expect(field(page, 'City')).toHaveValue('Bergen')
  await expectSubmitted(place(page), 'Bergen, Vestland, Norway')

  await choose(page, 'Country', 'Sweden')
  await expect(place(page).locator('output')).toBeEmpty()
  await expect(field(page, 'City')).toBeDisabled()
  await choose(page, 'Region', 'Skåne')
  await choose(page, 'City', 'Malmö', 'malmo')
  await expectSubmitted(place(page), 'Malmö, Skåne, Sweden')

  await button(place(page), 'Reset').click()
  await expect(field(page, 'City')).toHaveValue('Bergen')
  expect(asked.filter((path) => path.startsWith('/api/'))).toEqual(['/api/nordics.json'])
})

test('a file that fails to load loses no saved value', async ({ page }) => {
  const fail = (route) => route.continue({ headers: { 'x-demo-fail': '1' } })
  await page.route('**/api/nordics.json', fail, { times: 1 })
  await page.goto('/?page=data')
  await expect(place(page)).toContainText('The server was asked to fail.')
  await expect(button(place(page), 'Submit')).toBeDisabled()

  await button(place(page), 'Retry').first().click()
  await expectSubmitted(place(page), 'Bergen, Vestland, Norway')
})
