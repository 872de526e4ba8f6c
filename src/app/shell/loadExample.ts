import type { ComponentType } from 'react'
import type { Inspectable } from './LiveState'
import type { ExampleEntry } from './pages'

export interface Example extends ExampleEntry {
  Demo: ComponentType
  /** The name and the text of each of its parts, and then of its own file. */
  sources: { name: string; text: string }[]
  /** The cascade that its file exports, if any. The live state is shown beside it. */
  cascade?: Inspectable
}

type ExampleModule = { default: ComponentType } & Record<string, object>

const modules = import.meta.glob<ExampleModule>('../examples/*/*.tsx')
const texts = import.meta.glob<string>('../examples/**/*.{ts,tsx}', { query: '?raw', import: 'default' })

const isCascade = (exported: object): exported is Inspectable => 'selectors' in exported

function importFrom<Loaded>(files: Record<string, () => Promise<Loaded>>, path: string): Promise<Loaded> {
  const load = files[`../examples/${path}`]
  if (!load) throw new Error(`There is no examples/${path}. Add it, or remove it from pages.ts.`)
  return load()
}

export async function loadExample(folder: string, entry: ExampleEntry): Promise<Example> {
  const own = `${entry.file}.tsx`
  const names = [...(entry.parts ?? []).map((part) => `parts/${part}`), own]
  const read = async (name: string) => ({ name, text: await importFrom(texts, `${folder}/${name}`) })
  const [module, sources] = await Promise.all([
    importFrom(modules, `${folder}/${own}`),
    Promise.all(names.map(read)),
  ])
  return { ...entry, Demo: module.default, sources, cascade: Object.values(module).find(isCascade) }
}
