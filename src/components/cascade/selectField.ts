import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { selectInstance, type LevelNode } from '../../features/cascade/cascadeState'
import type { LevelState } from '../../features/cascade/levelState'
import { own } from '../../features/json'

/** What a field needs from the store to show a level. */
export function selectField(
  root: unknown,
  cascade: AnyCascade,
  node: LevelNode,
): { level: LevelState; parentIsEmpty: boolean; listKey: string | null | undefined } {
  const select = (name: string): LevelState => cascade.selectors.selectLevel(root, name)
  const level = select(node.name)
  const ends = (name: string): boolean =>
    select(name).status === 'empty' && definitionOf(cascade).nodeOf(name).whenEmpty === 'end'
  return {
    level,
    parentIsEmpty: level.status === 'blocked' && !level.needed && node.ancestors.some(ends),
    listKey: own(selectInstance(root, cascade.id)?.levels, node.name)?.list,
  }
}
