import { expect } from '@playwright/test'
import { button, choose, example, field, named, openField, option, test } from './demoPage.js'

const slider = (page) => named(page, 'slider', 'Timeline')

/** Every recorded action, RTK Query's own too, from the module that the page is running. */
const recorded = (page) =>
  page.evaluate(async () => {
    const { stagedActionIds, actionsById } = (await import('/store/timeline.ts')).timeline.getHistory()
    return stagedActionIds.map((id) => actionsById[id].action.type)
  })

/** RTK Query drops unused replies after a minute, and notes its subscriptions half a second after they change. */
async function housekeeping(page) {
  await page.clock.fastForward(61_000)
  await page.clock.fastForward(1000)
}

async function stepBackTo(page, text) {
  for (let left = Number(await slider(page).inputValue()); left > 0; left--) {
    await button(page, 'Earlier step').click()
    if ((await slider(page).getAttribute('aria-valuetext')).includes(text)) return
  }
  throw new Error(`No step says ${text}`)
}

test('scrubbing shows each step, menus included, with no request and no new action', async ({ page }) => {
  await page.clock.install()
  await page.goto('/')
  await choose(page, 'Country', 'Norway')
  await choose(page, 'Region', 'Oslo')
  await expect(field(page, 'City')).toBeEnabled()
  await housekeeping(page)
  const before = await recorded(page)
  const requests = []
  page.on('request', (request) => requests.push(request.url()))

  await stepBackTo(page, 'searchChanged "Norway"')
  await expect(option(page, 'Norway')).toBeVisible()
  await expect(field(page, 'Region')).toBeDisabled()

  // The press is outside the reopened list.
  const { x, y, width, height } = await slider(page).boundingBox()
  await page.mouse.move(x + width / 2, y + height / 2)
  await page.mouse.down()
  await page.mouse.move(x, y + height / 2, { steps: 15 })
  await expect(field(page, 'Country')).toHaveValue('')
  await page.mouse.move(x + width, y + height / 2, { steps: 30 })
  await page.mouse.up()

  await expect(field(page, 'Region')).toHaveValue('Oslo')
  await expect(button(page, 'Now')).toBeDisabled()
  expect(await recorded(page)).toEqual(before)
  expect(requests).toEqual([])
  await choose(page, 'City', 'Oslo')
  await expect(button(page, 'Submit')).toBeEnabled()
})

test('a reply that comes while the past is on show is there on return', async ({ page }) => {
  await page.goto('/')
  let hold
  const held = new Promise((resolve) => (hold = resolve))
  await page.route('**/regions', hold)
  await choose(page, 'Country', 'Norway')
  await slider(page).press('Home')
  const answered = page.waitForResponse('**/regions')
  await (await held).continue()
  await answered
  await expect(field(page, 'Country')).toHaveValue('')

  // Using the page returns to the present, as Now does.
  await page.getByRole('heading', { level: 1 }).click()
  await choose(page, 'Region', 'Oslo')
  await expect(field(page, 'City')).toBeEnabled()
})

test('a postcode that is found while the past is on show fills the address on return', async ({ page }) => {
  await page.goto('/?page=checkout')
  const asked = new Promise((hold) => page.route('**/postcodes?*', hold))
  await named(page, 'textbox', 'Postcode').fill('018956')
  await page.keyboard.press('Enter')
  const search = await asked
  await slider(page).press('Home')
  await Promise.all([page.waitForResponse('**/postcodes?*'), search.continue()])
  await button(page, 'Now').click()
  await expect(field(page, 'Country')).toHaveValue('Singapore')
})

test('a picker and a server search replay without a request', async ({ page }) => {
  await page.clock.install()
  await page.goto('/?page=large')
  await choose(page, 'Any city', 'Reykjavík, Capital Region, Iceland', 'reykjavik')
  await openField(page, 'Place')
  for (const label of ['Andorra', 'Canillo', 'El Tarter']) await option(page, label).click()
  await expect(field(page, 'Place')).toHaveValue(/El Tarter/)
  await housekeeping(page)
  const before = await recorded(page)
  const requests = []
  page.on('request', (request) => requests.push(request.url()))

  await stepBackTo(page, '"02"')
  await expect(option(page, 'Canillo')).toBeVisible()
  const steps = Number(await slider(page).getAttribute('max'))
  await slider(page).press('Home')
  for (let step = 0; step < steps; step++) await page.keyboard.press('ArrowRight')

  await expect(button(page, 'Now')).toBeDisabled()
  await expect(field(page, 'Place')).toHaveValue(/El Tarter/)
  expect(await recorded(page)).toEqual(before)
  expect(requests).toEqual([])
})

test('the history is bounded', async ({ page }) => {
  await page.goto('/')
  await choose(page, 'Country', 'Norway')
  await page.evaluate(async () => {
    const { store } = await import('/store/store.ts')
    for (let count = 0; count < 600; count++) store.dispatch({ type: 'test/counted' })
  })
  expect(await recorded(page)).toHaveLength(500)
  // In Firefox, Playwright scrolls whatever it clicks to the middle.
  await page.evaluate(() => scrollTo(0, 0))
  await slider(page).press('Home')
  expect(await page.evaluate(() => scrollY), 'focusing the slider leaves the page be').toBe(0)
  await expect(field(page, 'Country')).toHaveValue('Norway')
})

test('where the extension has instrumented the store, the timeline shares its history', async ({ page }) => {
  // As the extension does, this puts an instrument of its own beneath the app's enhancers.
  await page.route(/\/main\.tsx/, async (route) => {
    if (route.request().url().endsWith('?real')) return route.continue()
    const timeline = await (
      await route.fetch({ url: new URL('/timeline/createTimeline.ts', page.url()).href })
    ).text()
    await route.fulfill({
      contentType: 'text/javascript',
      body: `
        import { instrument } from ${/"[^"]*devtools_instrument[^"]*"/.exec(timeline)[0]}
        window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__ = (options) => (...enhancers) => (createStore) =>
          enhancers.reduceRight((create, enhance) => enhance(create), (...args) => {
            const store = instrument()(createStore)(...args)
            window.extension = { options, lifted: store.liftedStore }
            return store
          })
        await import('/main.tsx?real')`,
    })
  })
  await page.goto('/')
  // `goto` does not wait for a dynamic import.
  await field(page, 'Country').waitFor()
  await choose(page, 'Country', 'Norway')
  expect(await page.evaluate(() => Object.keys(window.extension.options))).toContain('stateSanitizer')

  await slider(page).press('Home')
  const { currentStateIndex, types } = await page.evaluate(() => {
    const { currentStateIndex, stagedActionIds, actionsById } = window.extension.lifted.getState()
    return { currentStateIndex, types: stagedActionIds.map((id) => actionsById[id].action.type) }
  })
  // Before that action, each of the demo's APIs only registers itself.
  expect(currentStateIndex).toBe(types.indexOf('cascade/initialized') - 1)
  await page.evaluate(() => {
    const { lifted } = window.extension
    lifted.dispatch({ type: 'JUMP_TO_STATE', index: lifted.getState().stagedActionIds.length - 1 })
  })
  await expect(button(page, 'Now')).toBeDisabled()
  await choose(page, 'Region', 'Oslo')
  await expect(field(page, 'Region')).toHaveValue('Oslo')
})

test('Back, with the past on show, returns to the present and is followed there', async ({ page }) => {
  await page.goto('/?page=app')
  const fields = example(page, 'In the URL')
  await choose(fields, 'Country', 'Norway')
  await choose(fields, 'Region', 'Oslo')
  await slider(page).press('Home')
  await page.goBack()
  await expect(button(page, 'Now')).toBeDisabled()
  await expect(field(fields, 'Country')).toHaveValue('Norway')
  await expect(field(fields, 'Region')).toHaveValue('')
})
