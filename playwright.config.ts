import { defineConfig } from '@playwright/test'
import { findChromium } from './scripts/findChromium.js'

const port = process.env.PORT || '5273'
const baseURL = `http://localhost:${port}`

export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '*.spec.js',
  // A run empties its folder, so runs on different ports keep apart.
  outputDir: `test-results/${port}`,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  timeout: 60_000,
  expect: { timeout: 10_000 },
  use: {
    baseURL,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic', '--disable-sync'],
    },
  },
  webServer: {
    command: 'npm start',
    // Also makes the server read its data before the first test.
    url: `${baseURL}/api/countries`,
    env: { PORT: port, BROWSER_TESTS: '1' },
    timeout: 120_000,
  },
})
