// @vitest-environment node
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const docs = readdirSync('docs')
  .filter((file) => file.endsWith('.md'))
  .map((file) => readFileSync(`docs/${file}`, 'utf8').replaceAll("'../examples/", "'./"))

test.each(readdirSync('examples'))('the docs show examples/%s as the tests run it', (file) => {
  const code = readFileSync(`examples/${file}`, 'utf8')
  expect(docs.filter((page) => page.includes(code))).toHaveLength(1)
})
