import { isArray, isRecord, own } from '../json'
import { attempt } from '../options/loadError'
import { valuesOf } from '../options/option'
import { fail } from '../report'
import type { Selection, TreeShape } from './cascadeState'
import type { Definition } from './definition'
import type { IssueTexts } from './issueTexts'
import { isChoice } from './selection'
import { issueAt, type SchemaIssue } from './standardSchema'

/** `FormData` or `URLSearchParams`, from any realm. */
type Fields = Pick<FormData, 'getAll'>

const isFields = (posted: unknown): posted is Fields =>
  isRecord(posted) && typeof posted.getAll === 'function'

/** The steps in fields that are named by depth. A repeat is kept, so that it is refused. */
const stepsByDepth = (fields: Fields, { maxDepth }: TreeShape): unknown[] =>
  Array.from({ length: maxDepth }, (_, depth) => {
    const steps = fields.getAll(String(depth))
    return steps.length > 1 ? steps : steps[0]
  })

function treeValue(posted: unknown, tree: TreeShape, name: string): unknown {
  const entries = isFields(posted) ? posted.getAll(name) : posted
  if (!isArray(entries)) return posted
  // A picker posts each checked path as JSON, and any empty field posts `''`.
  const parse = (path: unknown): unknown =>
    typeof path === 'string' ? attempt(() => JSON.parse(path)).data : path
  if (tree.multiple) return entries.filter((path) => path !== '').map(parse)
  if (!isFields(posted)) return entries
  // A gap is kept, so that it is refused.
  return (entries.length ? entries : stepsByDepth(posted, tree)).map((step) => step || null)
}

/** Reads what was posted to a schema. Unlike `init`, it drops nothing that does not fit. */
export function readPosted(
  { graph, tree, settings, toSelection }: Definition,
  posted: unknown,
  texts: IssueTexts,
): Selection | SchemaIssue[] {
  let values = tree ? treeValue(posted, tree, settings.name) : posted
  if (!tree && isRecord(posted)) {
    const given = graph.map(({ name }) => (isFields(posted) ? posted.getAll(name) : own(posted, name)))
    const misfits = graph.filter(({ multiple }, index) => {
      const choice = given[index] ?? null
      return !isChoice(choice) || (!multiple && valuesOf(choice).length > 1)
    })
    if (misfits.length) return misfits.map(({ name }) => issueAt(name, texts.malformed(name)))
    values = Object.fromEntries(graph.map(({ name }, index) => [name, given[index]]))
  }
  const selection = attempt(() => toSelection(values, fail)).data
  // Or `autoSelect` would choose what the form left out.
  return selection
    ? { ...selection, cleared: graph.map(({ name }) => name), posted: true }
    : [{ message: texts.malformedValues }]
}
