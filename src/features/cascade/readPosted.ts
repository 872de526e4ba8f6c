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
const isFields = (posted: unknown): posted is Pick<FormData, 'getAll'> =>
  isRecord(posted) && typeof posted.getAll === 'function'

/** The path in a tree's fields, which are named by depth. A gap or a repeat is kept, so that it is refused. */
function pathInFields(fields: Pick<FormData, 'getAll'>, { maxDepth }: TreeShape): unknown[] {
  return Array.from({ length: maxDepth }, (_, depth) => {
    const steps = fields.getAll(String(depth))
    return steps.length > 1 ? steps : steps[0] || null
  })
}

function treeValue(posted: unknown, tree: TreeShape): unknown {
  if (!tree.multiple) return isFields(posted) ? pathInFields(posted, tree) : posted
  // A picker posts each checked path as JSON.
  const parse = (path: unknown): unknown =>
    typeof path === 'string' ? attempt(() => JSON.parse(path)).data : path
  return isArray(posted) ? posted.map(parse) : posted
}

/** Reads what was posted to a schema. Unlike `init`, it drops nothing that does not fit. */
export function readPosted(
  { graph, tree, toSelection }: Definition,
  posted: unknown,
  texts: IssueTexts,
): Selection | SchemaIssue[] {
  let values = tree ? treeValue(posted, tree) : posted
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
    ? { ...selection, cleared: graph.map(({ name }) => name) }
    : [{ message: texts.malformedValues }]
}
