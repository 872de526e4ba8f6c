import { resolve } from 'node:path'
import ts from 'typescript'
import { expect, onTestFinished, test } from 'vitest'

const file = resolve('tests/hovered.ts').replaceAll('\\', '/')
const code = `
import { createCascade } from 'redux-cascade'
import { useCascade } from '../src/components/cascade/useCascade'
import { useLevel } from '../src/components/cascade/useLevel'

const address = createCascade({
  name: 'address',
  levels: (form) =>
    form
      .level('country', { options: [{ code: 'CH' }] })
      .level('zips', { parents: ['country'], multiple: true, options: [3000] }),
})
const { values, setValues, select } = useCascade(address, { onChange: (changed) => changed })
const { value, selected, options } = useLevel(address, 'country')
const stored = address.selectors.selectValues({})
const chosen = address.selectors.selectSelected({})
const schema = address.schema()
const plain = createCascade({ name: 'plain', levels: { size: { url: '/sizes', multiple: true } } })
createCascade({ name: 'a', persits: [], levels: (form) => form.level('a', { url: '/a' }) })
createCascade({ name: 'a', levels: (form) => form.level('a', { url: '/a' }).level('b', { parnets: ['a'], url: '/b' }) })
`

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
let strict = true
const editor = ts.createLanguageService({
  fileExists: ts.sys.fileExists,
  readFile: ts.sys.readFile,
  getCurrentDirectory: ts.sys.getCurrentDirectory,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getCompilationSettings: () => ({
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, '.').options,
    pathsBasePath: resolve('.'),
    types: [],
    strict,
  }),
  getScriptFileNames: () => [file],
  getScriptVersion: () => '1',
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? code : ts.sys.readFile(name)),
})

/** The type that an editor shows for a name, on one line. */
function hover(name) {
  const { displayParts } = editor.getQuickInfoAtPosition(file, code.search(new RegExp(`\\b${name}\\b(?!:)`)))
  return ts
    .displayPartsToString(displayParts)
    .replace(/\s+/g, ' ')
    .replace(/^.*?: /, '')
}

const VALUES = '{ country: string | null; zips: readonly number[]; }'
const COUNTRY = 'Option<string, { code: string; }>'

test.each([
  [
    'address',
    'CascadeOf<{ country: Level<string, { code: string; }, false>; zips: Level<number, number, true>; }>',
  ],
  ['plain', 'CascadeOf<{ size: Level<Value, unknown, true>; }>'],
  ['values', VALUES],
  ['changed', VALUES],
  ['stored', VALUES],
  ['schema', `CascadeSchema<${VALUES}>`],
  ['value', 'string | null'],
  ['selected', `${COUNTRY} | null`],
  ['options', `readonly ${COUNTRY}[]`],
  ['chosen', `{ country: ${COUNTRY} | null; zips: readonly Option<number, number>[]; }`],
  [
    'setValues',
    '(values: { country?: Value | Labelled<Value> | null | undefined; zips?: readonly (Value | Labelled<Value>)[] | null | undefined; }) => UnknownAction',
  ],
  [
    'select',
    '<Name extends "country" | "zips">(level: Name, value: { country: string | Labelled<string> | null; zips: readonly (number | `${number}` | Labelled<number | `${number}`>)[] | null; }[Name]) => UnknownAction',
  ],
])('hovering over %s shows a plain type', (name, type) => expect(hover(name)).toBe(type), 120_000)

test('a misspelt key gives one short error, which names the right one', () => {
  const errors = editor
    .getSemanticDiagnostics(file)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
  expect(errors).toEqual([
    expect.stringMatching(/^.{1,300}Did you mean to write 'persist'\?$/),
    expect.stringMatching(/^.{1,340}Did you mean to write 'parents'\?$/),
  ])
}, 120_000)

test('a value keeps its type in a project without `strict`', () => {
  strict = false
  onTestFinished(() => void (strict = true))
  expect(hover('values')).toBe('{ country: string; zips: readonly number[]; }')
}, 120_000)
