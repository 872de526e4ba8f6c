import { transformAsync } from '@babel/core'
import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'
import { sourceAliases } from '../../scripts/sourceAliases.ts'
import { reactTests } from '../../vitest.config.ts'

const root = resolve(import.meta.dirname, '../..')
const here = 'stacks/forms/tests'
const cascadeFields = 'tests/react/form-libraries/cascadeFields.test.jsx'
const labelledFields = 'tests/react/form-libraries/labelledFields.test.jsx'

/** Builds the app's code, which here is the tests and the recipes. An app does not compile its packages. */
const reactCompiler = {
  name: 'react-compiler',
  enforce: 'pre',
  transform(code, filename) {
    if (!/\.[jt]sx$/.test(filename) || filename.startsWith(`${root}/src/`)) return null
    return transformAsync(code, {
      filename,
      cwd: import.meta.dirname,
      configFile: false,
      sourceMaps: true,
      parserOpts: { plugins: filename.endsWith('.tsx') ? ['jsx', 'typescript'] : ['jsx'] },
      plugins: ['babel-plugin-react-compiler'],
    })
  },
}

const project = (name, include, { alias = [], plugins } = {}) => ({
  root,
  plugins,
  resolve: { alias: [...sourceAliases, ...alias] },
  test: { ...reactTests, name, include },
})

const oldestHookForm = {
  find: /^react-hook-form$/,
  replacement: resolve(import.meta.dirname, 'node_modules/react-hook-form-oldest/dist/index.esm.mjs'),
}

const zodResolver = { find: '../support/formResolver', replacement: `${root}/${here}/formResolver.js` }

export default defineConfig({
  test: {
    projects: [
      project('libraries', [`${here}/{zod,formRecipes,tanStackQuery,jest,recipesInDocs}.test.{js,jsx}`]),
      project('oldest react-hook-form', [`${here}/zod.test.jsx`, cascadeFields, labelledFields], {
        alias: [oldestHookForm],
      }),
      project('zod', [cascadeFields], { alias: [zodResolver] }),
      project('zod on the oldest react-hook-form', [cascadeFields], { alias: [zodResolver, oldestHookForm] }),
      project(
        'compiled',
        [`${here}/{compiledHooks,formRecipes,tanStackQuery}.test.jsx`, ...reactTests.include],
        {
          plugins: [reactCompiler],
        },
      ),
    ],
  },
})
