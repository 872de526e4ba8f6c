import { expect } from '@playwright/test'
import { randomUUID } from 'node:crypto'
import { button, choose, field, named, test } from '../../tests/browser/demoPage.js'

const signIn = (page, url, kind) =>
  page.context().addCookies([{ name: 'customer', value: `${kind}-${randomUUID()}`, url }])
test.beforeEach(({ page, baseURL }) => signIn(page, baseURL, 'texan'))

const hydrated = (page) =>
  page.waitForFunction(() =>
    Object.keys(document.forms[0] ?? {}).some((key) => key.startsWith('__reactProps')),
  )
async function visit(page, url) {
  await page.goto(url)
  await hydrated(page)
}
const follow = (page, name) => named(page, 'link', name).click()
const expectShown = (page, texts) => expect(page.getByRole('combobox')).toHaveText(texts)
const expectOutcome = (page, text) => expect(page.locator('output')).toHaveText(text)

const expectOnFile = (page, record) =>
  expect(page.locator('footer')).toHaveText(`On file: ${JSON.stringify(record)}`)

/** The requests that the page makes from now on, but for its own files and Next.js's prefetches. */
function recordRequests(page) {
  const paths = []
  page.on('request', (request) => {
    if (request.resourceType() === 'fetch' && !request.headers()['next-router-prefetch'])
      paths.push(new URL(request.url()).pathname)
  })
  return paths
}

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false })

  test("the HTML has the saved record's labels, or a link's", async ({ page }) => {
    await page.goto('/address')
    await expectShown(page, ['United States', 'Texas'])
    await page.goto('/address?country=ca&region=on')
    await expectShown(page, ['Canada', 'Ontario'])
    await page.goto('/address?country=us&country=ca')
    await expectShown(page, ['United States', 'Select…'])
    await page.goto('/address?country=us&region=gone')
    await expect(field(page, 'Region')).toHaveAccessibleDescription('“gone” is not available')
  })
})

test('the browser fetches no preloaded list, and a choice does not ask for the page again', async ({
  page,
}) => {
  const requests = recordRequests(page)
  await visit(page, '/address')
  await choose(page, 'Region', 'Ohio')
  await choose(page, 'Country', 'Canada')
  await choose(page, 'Region', 'Ontario')
  await expect(page).toHaveURL('/address?country=ca&region=on')
  expect(requests).toEqual(['/api/countries/ca/regions'])
})

test('Back, Forward and a reload follow the choices, and the rest of the URL stays', async ({ page }) => {
  await visit(page, '/address?tab=2#top')
  await choose(page, 'Region', 'Ohio')
  await choose(page, 'Country', 'Canada')
  await expect(page).toHaveURL('/address?tab=2&country=ca#top')
  await page.goBack()
  await expectShown(page, ['United States', 'Ohio'])
  await page.goBack()
  await expectShown(page, ['United States', 'Texas'])
  await page.goForward()
  await expectShown(page, ['United States', 'Ohio'])
  await page.reload()
  await expectShown(page, ['United States', 'Ohio'])
})

test('links bring their choices, another page keeps a clean URL, and Back returns to the form', async ({
  page,
}) => {
  await visit(page, '/address')
  await follow(page, 'Ontario')
  await expectShown(page, ['Canada', 'Ontario'])
  await follow(page, 'Address')
  await expectShown(page, ['United States', 'Texas'])
  await choose(page, 'Region', 'Ohio')
  await follow(page, 'Home')
  await expect(page.getByRole('heading')).toBeVisible()
  await expect(page).toHaveURL('/')
  await page.goBack()
  await expectShown(page, ['United States', 'Ohio'])
  await expect(page).toHaveURL('/address?country=us&region=oh')
})

for (const [role, name] of [
  ['link', 'Slow'],
  ['button', 'Leave'],
])
  test(`a ${role} to a slow page wins over an automatic choice`, async ({ page }) => {
    const hold = async (url) => {
      let release
      const released = new Promise((resolve) => (release = resolve))
      await page.route(url, (route) => released.then(() => route.continue()))
      return release
    }
    const [sendRegions, sendPage] = [await hold('**/ca/regions'), await hold(/\/trip\/end/)]
    await visit(page, '/trip')
    await choose(page, 'Country', 'Canada')
    await named(page, role, name).click()
    sendRegions()
    await expectShown(page, ['Canada', 'Ontario'])
    sendPage()
    await expect(page.getByRole('heading')).toHaveText('Arrived')
    await expect(page).toHaveURL('/trip/end')
    await page.goBack()
    await expectShown(page, ['Canada', 'Ontario'])
  })

for (const [prop, path] of [
  ['onSubmit', '/address'],
  ['action', '/posted'],
])
  for (const customer of ['texan', 'new'])
    test(`through ${prop}, a ${customer} customer's form shows the saved record after a save`, async ({
      page,
      baseURL,
    }) => {
      await signIn(page, baseURL, customer)
      await visit(page, path)
      for (const [country, region, record] of [
        ['Canada', 'Ontario', { country: 'ca', region: 'on' }],
        ['United States', 'Ohio', { country: 'us', region: 'oh' }],
      ]) {
        await choose(page, 'Country', country)
        await choose(page, 'Region', region)
        await button(page, 'Submit').click()
        await expectOnFile(page, record)
        await expectOutcome(page, 'Saved')
        await expectShown(page, [country, region])
      }
      await choose(page, 'Country', 'Canada')
      await button(page, 'Reset').click()
      await expectShown(page, ['United States', 'Ohio'])
      await page.reload()
      await expectShown(page, ['United States', 'Ohio'])
    })

test('the server refuses a region that its own list lacks, and the form keeps its choices', async ({
  page,
}) => {
  await page.route('**/ca/regions', (route) => route.fulfill({ json: [{ id: 'ac', name: 'Acadia' }] }))
  await visit(page, '/address')
  await choose(page, 'Country', 'Canada')
  await choose(page, 'Region', 'Acadia')
  await button(page, 'Submit').click()
  await expectOutcome(page, '“ac” is not available')
  await expectShown(page, ['Canada', 'Acadia'])
  await page.reload()
  await expectOnFile(page, { country: 'us', region: 'tx' })
})
