import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/sourceAliases.ts'
import { reactTests } from './vitest.config.ts'

const folder = resolve(import.meta.dirname, 'tests/react18')

export default defineConfig({
  resolve: {
    alias: [
      ...sourceAliases,
      { find: /^(react|react-dom)(?=\/|$)/, replacement: `${folder}/node_modules/$1` },
    ],
  },
  test: {
    ...reactTests,
    name: 'react 18',
    setupFiles: [`${folder}/assertVersion.js`, ...reactTests.setupFiles],
    execArgv: ['--import', pathToFileURL(`${folder}/redirectReact.js`).href],
  },
})
