// @vitest-environment node
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const docs = readdirSync('docs')
  .filter((file) => file.endsWith('.md'))
  .map((file) => readFileSync(`docs/${file}`, 'utf8'))

// Jest's own test is not shown: it reads as the manual's one for Vitest.
const recipes = ['recipes', 'jest'].flatMap((folder) =>
  readdirSync(`stacks/forms/${folder}`)
    .filter((file) => /(?<!\.test)\.(js|tsx)$/.test(file))
    .map((file) => `stacks/forms/${folder}/${file}`),
)

test.each(recipes)('the docs show %s as the tests run it', (file) => {
  const code = readFileSync(file, 'utf8')
  expect(docs.filter((page) => page.includes(code))).toHaveLength(1)
})
