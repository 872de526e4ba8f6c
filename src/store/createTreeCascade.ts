import { createEngine } from '../features/lifecycle/createEngine'
import type { KnownKey } from '../features/options/readRows'
import { bindTree, type TreeCascade, type TreeConfig } from '../features/tree/bindTree'
import { withSchema } from './withSchema'

/** Declares a tree: a cascade in which each branch ends where it ends. */
export function createTreeCascade<
  Row = unknown,
  Context = null,
  Multiple extends boolean = false,
  LabelKey extends string = string,
>(
  config: TreeConfig<Row, Context, Multiple> & { labelField?: KnownKey<NoInfer<Row>, LabelKey> | object },
): TreeCascade<Row, Multiple> {
  return bindTree(
    config as TreeConfig<never, unknown, boolean>,
    createEngine,
    withSchema,
  ) as unknown as TreeCascade<Row, Multiple>
}
