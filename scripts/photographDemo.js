// Takes the README's pictures of the demo's checkout and filter bar.
import { chromium, expect } from '@playwright/test'
import { createServer } from 'vite'
import { findChromium } from './findChromium.js'

const HEIGHT = 418

const browser = await chromium.launch({ executablePath: findChromium() })
const page = await browser.newPage({ reducedMotion: 'reduce', colorScheme: 'light' })
const server = await createServer({ logLevel: 'warn' })

const named = (role, name) => page.getByRole(role, { name }).first()
const demo = page.locator('.demo').first()

async function visit(name, width) {
  await page.setViewportSize({ width, height: 1200 })
  await page.goto(`${server.resolvedUrls.local[0]}?page=${name}`, { timeout: 120_000 })
  await expect(named('combobox', 'Country')).toBeEnabled({ timeout: 60_000 })
}

async function shoot(name) {
  await expect(demo.locator('[data-loading]')).toHaveCount(0)
  const clip = { ...(await demo.boundingBox()), height: HEIGHT }
  await page.screenshot({ path: `docs/images/${name}.png`, clip })
}

try {
  await server.listen()

  await visit('checkout', 380)
  await named('textbox', 'Postcode').fill('OX1 2JD')
  await named('button', 'Find address').click()
  await expect(named('combobox', 'City')).toHaveValue('Oxford')
  await shoot('checkout')

  await visit('filters', 560)
  await named('combobox', 'Zone').click()
  await named('option', 'Polar').click()
  await page.keyboard.press('Escape')
  await named('button', 'Apply').click()
  await named('combobox', 'Country').click()
  await named('option', 'Norway').click()
  await shoot('filter-bar')
} finally {
  await browser.close()
  await server.close()
}
