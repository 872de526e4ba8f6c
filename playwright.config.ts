import { defineConfig } from '@playwright/test'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const port = process.env.PORT || '5273'
const baseURL = `http://localhost:${port}`

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const found = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync)
  if (!found) throw new Error('No chromium on PATH. Install it, or set CHROMIUM_PATH to the browser.')
  return found
}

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
      executablePath: process.env.CHROMIUM_PATH || findChromium(),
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
