import type { ComponentType } from 'react'
import type { Inspectable } from './LiveState'
import type { ExampleEntry } from './pages'

export interface Example extends ExampleEntry {
  Demo: ComponentType
  source: string
  /** The cascade that its file exports, if any. The live state is shown beside it. */
  cascade?: Inspectable
}

type ExampleModule = { default: ComponentType } & Record<string, object>

const modules = import.meta.glob<ExampleModule>('../examples/*/*.tsx')
const sources = import.meta.glob<string>('../examples/*/*.tsx', { query: '?raw', import: 'default' })

const isCascade = (exported: object): exported is Inspectable => 'selectors' in exported

export async function loadExample(folder: string, entry: ExampleEntry): Promise<Example> {
  const path = `../examples/${folder}/${entry.file}.tsx`
  const [load, read] = [modules[path], sources[path]]
  if (!load || !read) throw new Error(`There is no ${path}. Add it, or remove it from pages.ts.`)
  const [module, source] = await Promise.all([load(), read()])
  return { ...entry, Demo: module.default, source, cascade: Object.values(module).find(isCascade) }
}
