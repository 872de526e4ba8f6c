import { test as base } from '@playwright/test'
import { launchWebKit } from '../webkit/launchWebKit.js'
import { engineOf, skipWithout } from './driverLimits.js'
import { expect } from './expect.js'
import { fillByKeys } from './fillByKeys.js'
import { Stage } from './Stage.js'

const DESKTOP = { viewport: { width: 1000, height: 700 } }
const PHONE = { viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true }
/** WebKit's lie over the content, so both kinds are tried. */
const SOLID_SCROLLBARS = {
  ignoreDefaultArgs: ['--hide-scrollbars'],
  firefoxUserPrefs: { 'ui.useOverlayScrollbars': 0 },
}

async function launch(playwright, project, screen) {
  const name = engineOf(project)
  const { baseURL, launchOptions } = project.use
  if (name === 'webkit') {
    const webKit = await launchWebKit(baseURL)
    await webKit.page.setViewportSize(screen.viewport)
    return webKit
  }
  const browser = await playwright[name].launch({ ...launchOptions, ...SOLID_SCROLLBARS })
  const page = await browser.newPage({ baseURL, ...screen })
  if (name === 'firefox') fillByKeys(page)
  return { page, close: () => browser.close() }
}

/** Opens a stage when a test first asks for it. Each has a browser of its own, or Firefox would move focus between them. */
const sharedStage = (screen) => [
  async ({ playwright }, use, { project }) => {
    let browser
    let stage
    await use(async () => {
      browser ??= await launch(playwright, project, screen)
      return (stage ??= await Stage.open(
        browser.page,
        engineOf(project),
        project.name.endsWith('production'),
      ))
    })
    await browser?.close()
  },
  { scope: 'worker' },
]

/** Every test ends with nothing in the console and, once its scene is gone, no listener left. */
async function lend(stage, runTest, { viewport }) {
  await runTest(stage)
  await stage.clear()
  await stage.setColorScheme('')
  if (stage.page.viewportSize().width !== viewport.width) await stage.page.setViewportSize(viewport)
  if (stage.devTools) await stage.page.emulateMedia({ forcedColors: null, reducedMotion: null })
  await stage.page.mouse.move(0, 0)
  expect(await stage.takeComplaints()).toEqual([])
  await expect.poll(() => stage.listeners()).toEqual([])
}

export const test = base.extend({
  openDesktop: sharedStage(DESKTOP),
  openPhone: sharedStage(PHONE),
  stage: [async ({ openDesktop }, use) => lend(await openDesktop(), use, DESKTOP), { timeout: 120_000 }],
  phone: [
    async ({ openPhone }, use) => {
      skipWithout('touch')
      await lend(await openPhone(), use, PHONE)
    },
    { timeout: 120_000 },
  ],
})

export { expect }
