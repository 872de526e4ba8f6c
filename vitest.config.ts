import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/sourceAliases.ts'

// Long lists take seconds on a busy two-core machine.
const testTimeout = 30_000

// Redux Toolkit looks for the DevTools extension as it is imported, so this file needs a process of its own.
const devToolsSwitch = 'tests/store/time-travel/devToolsSwitch.test.js'

export const storeProjects = [
  {
    name: 'store',
    include: ['tests/store/**/*.test.{js,ts}'],
    exclude: [devToolsSwitch],
    // The files share a process, in which Redux Toolkit loads and warms up once. The set-up file keeps them apart.
    isolate: false,
    setupFiles: ['tests/store/setup.js'],
    testTimeout,
  },
  { name: 'extension', include: [devToolsSwitch], testTimeout },
]

export const reactTests = {
  name: 'react',
  include: ['tests/react/**/*.test.{js,jsx,ts,tsx}'],
  environment: 'jsdom',
  // The files share a process, in which jsdom and React load and warm up once. The set-up file keeps them apart.
  isolate: false,
  setupFiles: ['tests/react/setup.js'],
  testTimeout,
}

const serverTests = { name: 'server', include: ['tests/server/*.test.js'], testTimeout: 120_000 }

export default defineConfig({
  test: {
    // Vitest would leave a core idle, which is half of a small machine. In CI, another check is using it.
    maxWorkers: process.env.CI ? undefined : '100%',
    projects: [...storeProjects, reactTests, serverTests].map((test) => ({
      resolve: { alias: sourceAliases },
      test,
    })),
  },
})
