import { useMemo } from 'react'
import { useSelector } from '../base/storeHooks'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { retried, searched } from '../../features/cascade/cascadeActions'
import { listKey, selectCascadeState, selectInstance, type Path } from '../../features/cascade/cascadeState'
import { searchStateOf } from '../../features/cascade/levelState'
import { NONE, type Option } from '../../features/options/option'
import { valuesAlong } from '../../features/cascade/selection'
import type { PathOption } from '../../features/tree/pathOption'
import { indexPaths } from '../../features/tree/searchPaths'
import { listNotice, type Notice } from '../base/notice'
import type { Messages } from '../base/messages'
import { useConnection } from '../cascade/useConnection'
import type { PickerOptions } from './pickerOptions'

interface PathSearch {
  results: readonly PathOption[]
  notice: Notice | undefined
  /** Passes new text on to the server, if the cascade searches there. */
  ask(text: string): void
  retry(): void
}

/** A level that is skipped, or optional and left empty, is a step with no label, whose value is `null`. */
const SKIPPED = [{ value: null as never, label: '' }]

/** Stands for any text, where the search only has to wait for a table or a file. */
const ANY_TEXT = '*'

/** Finds whole paths: through the cascade's `searchPaths` or, without one, in the rows at hand. */
export function usePathSearch(
  draft: AnyCascade,
  text: string,
  { label, filter }: PickerOptions,
  messages: Messages,
): PathSearch {
  const { store, connection } = useConnection()
  const { id } = draft
  const definition = definitionOf(draft)
  const onServer = Boolean(definition.settings.searchPaths)
  const sentFor = (typed: string): string => (onServer || !typed.trim() ? typed : ANY_TEXT)
  const searching = text.trim() !== ''
  const context = useSelector((root) => selectInstance(root, id)?.context ?? null)
  const lists = useSelector((root) => (searching ? selectCascadeState(root).lists : undefined))
  const { name } = definition.settings

  const searchLocally = useMemo(() => {
    if (!lists || onServer) return undefined
    const { tree, graph } = definition
    function childrenOf(path: Path): readonly Option[] | undefined {
      const node = graph[path.length]
      if (tree ? path.length >= tree.maxDepth : !node) return []
      const above = (ancestor: string): unknown => path[graph.findIndex((other) => other.name === ancestor)]
      const request = tree
        ? { name, context, level: String(path.length), ancestors: valuesAlong(path) }
        : {
            name,
            context,
            level: node!.name,
            ancestors: Object.fromEntries(node!.ancestors.map((each) => [each, above(each)])) as never,
          }
      try {
        const options = connection.readLocal(request)
        if (!options || tree) return options
        if (!options.length) return node!.whenEmpty === 'skip' ? SKIPPED : options
        const needed = node!.required || graph.some(({ parents }) => parents.includes(node!.name))
        return needed || node === graph.at(-1) ? options : [...SKIPPED, ...options]
      } catch {
        // The branch shows its error when it is opened.
        return undefined
      }
    }
    return indexPaths(childrenOf, Boolean(tree?.anyNode || tree?.multiple))
  }, [lists, onServer, definition, name, context, connection])
  const local = useMemo(() => searchLocally?.(text, filter), [searchLocally, text, filter])

  const served = searchStateOf(
    text,
    lists?.[listKey({ name, context, level: null, ancestors: {}, search: sentFor(text) })],
  )
  const results = searching ? (local ?? (served.options as readonly PathOption[])) : NONE
  const isAnswered = served.status === 'empty' || (local && (local.length > 0 || served.status === 'idle'))
  const notice = isAnswered ? undefined : listNotice(served, label, messages)

  return {
    results,
    notice: notice ?? (results.length ? undefined : { kind: 'info', text: messages.noMatches }),
    ask(next) {
      const current = selectInstance(store.getState(), id)?.pathSearch ?? ''
      const sent = sentFor(next)
      if ((onServer || definition.isFetchedWhole) && sent !== current)
        store.dispatch(searched({ id, level: null, text: sent }))
    },
    retry: () => void store.dispatch(retried({ id, level: null })),
  }
}
