import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/sourceAliases.ts'

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    // Long lists take seconds on a busy two-core machine.
    testTimeout: 30_000,
    projects: [
      {
        extends: true,
        test: { name: 'store', include: ['tests/store/**/*.test.{js,ts}'], environment: 'node' },
      },
      {
        extends: true,
        test: {
          name: 'react',
          include: ['tests/react/**/*.test.{jsx,tsx}'],
          environment: 'jsdom',
          setupFiles: ['tests/react/setup.js'],
        },
      },
      { test: { name: 'server', include: ['tests/server/*.test.js'], testTimeout: 120_000 } },
    ],
  },
})
