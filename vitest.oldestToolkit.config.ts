import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/sourceAliases.ts'
import { storeProjects } from './vitest.config.ts'

const folder = resolve(import.meta.dirname, 'tests/oldestToolkit')

export default defineConfig({
  resolve: { alias: sourceAliases },
  plugins: [
    {
      name: 'oldest-toolkit',
      enforce: 'pre',
      // An alias to the package's folder would pass over its `exports`, and mix its CommonJS and ES builds.
      resolveId(name) {
        return name.startsWith('@reduxjs/toolkit') ? this.resolve(name, `${folder}/package.json`) : null
      },
    },
  ],
  test: {
    projects: storeProjects.map((test) => ({ extends: true, test })),
    globalSetup: [`${folder}/assertVersion.js`],
  },
})
