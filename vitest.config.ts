import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: {
    alias: {
      'redux-cascade/react': '/src/react.ts',
      'redux-cascade/testing': '/src/testing.ts',
      'redux-cascade': '/src/index.ts',
    },
  },
  test: {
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
    ],
  },
})
