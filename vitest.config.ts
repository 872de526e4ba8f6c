import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/sourceAliases.ts'

// Long lists take seconds on a busy two-core machine.
const testTimeout = 30_000

export const storeTests = { name: 'store', include: ['tests/store/**/*.test.{js,ts}'], testTimeout }

export const reactTests = {
  name: 'react',
  include: ['tests/react/**/*.test.{js,jsx,ts,tsx}'],
  environment: 'jsdom',
  // The files share a process, in which jsdom and React load and warm up once. The set-up file keeps them apart.
  isolate: false,
  setupFiles: ['tests/react/setup.js'],
  testTimeout,
}

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    projects: [
      { extends: true, test: storeTests },
      { extends: true, test: reactTests },
      { test: { name: 'server', include: ['tests/server/*.test.js'], testTimeout: 120_000 } },
    ],
  },
})
