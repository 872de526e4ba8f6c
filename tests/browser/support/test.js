import { test as base, expect } from '@playwright/test'
import { Stage } from './Stage.js'

const DESKTOP = { viewport: { width: 1000, height: 700 } }
const PHONE = { viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true }

const sharedStage = (options) => [
  async ({ browser }, use, { project }) =>
    use(await Stage.open(browser, { baseURL: project.use.baseURL, ...options })),
  { scope: 'worker', timeout: 120_000 },
]

/** Every test ends with nothing in the console and, once its scene is gone, no listener left. */
async function lend(stage, runTest, { viewport }) {
  await runTest(stage)
  await stage.clear()
  if (stage.page.viewportSize().width !== viewport.width) await stage.page.setViewportSize(viewport)
  await stage.page.emulateMedia({ colorScheme: null, forcedColors: null, reducedMotion: null })
  await stage.page.mouse.move(0, 0)
  expect(stage.complaints.splice(0)).toEqual([])
  await expect.poll(() => stage.listeners()).toEqual([])
}

export const test = base.extend({
  launchOptions: [
    ({ launchOptions }, use) => use({ ...launchOptions, ignoreDefaultArgs: ['--hide-scrollbars'] }),
    { scope: 'worker' },
  ],
  sharedDesktop: sharedStage(DESKTOP),
  sharedPhone: sharedStage(PHONE),
  stage: ({ sharedDesktop }, use) => lend(sharedDesktop, use, DESKTOP),
  phone: ({ sharedPhone }, use) => lend(sharedPhone, use, PHONE),
})

export { expect }
