import { defineConfig, type PlaywrightTestConfig } from '@playwright/test'
import { resolve } from 'node:path'

const root = resolve(import.meta.dirname, '../../..')
const port = process.env.PORT || '5273'
const baseURL = `http://localhost:${port}`

/** The browser tests and their server, with the settings of one engine. Tests know it by the project's first word. */
export const suiteFor = (name: string, own: PlaywrightTestConfig): PlaywrightTestConfig =>
  defineConfig({
    // The main journeys run once more, on a production build whose page is translated.
    projects: [{ name }, { name: `${name} production`, grep: /@journey/ }],
    testDir: resolve(root, 'tests/browser'),
    testMatch: '*.spec.js',
    // A run empties its folder, so runs on different ports keep apart.
    outputDir: resolve(root, 'test-results', port, name),
    forbidOnly: Boolean(process.env.CI),
    reporter: 'list',
    timeout: 60_000,
    expect: { timeout: 10_000 },
    webServer: {
      command: 'npm start',
      cwd: root,
      // Also makes the server read its data before the first test.
      url: `${baseURL}/api/countries`,
      env: { PORT: port, BROWSER_TESTS: '1' },
      timeout: 120_000,
      // A Vite that is killed leaves its lock behind, and the next suite's server may refuse to start.
      gracefulShutdown: { signal: 'SIGINT', timeout: 10_000 },
    },
    ...own,
    use: { baseURL, ...own.use },
  })
