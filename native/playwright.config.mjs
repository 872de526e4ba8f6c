import { defineConfig } from '@playwright/test'
import demo from '../playwright.config.ts'

export default defineConfig({
  ...demo,
  testDir: 'touch',
  testMatch: '*.spec.mjs',
  use: { ...demo.use, viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
  webServer: { ...demo.webServer, cwd: '..' },
})
