import type { LevelKeys } from '../features/cascade/buildGraph'
import { bindCascade, type CascadeOf, type LevelValues } from '../features/cascade/cascade'
import type { CascadeSettings, ChangeListener } from '../features/cascade/definition'
import type { Level, RowIn } from '../features/cascade/levelChain'
import { defineFacets } from '../features/facets/defineFacets'
import { createEngine } from '../features/lifecycle/createEngine'
import type { Value } from '../features/options/option'
import type { Field, RowFields } from '../features/options/readRows'
import type { SourceKeys } from '../features/sources/source'
import type { TableSource } from '../features/sources/table'
import { withSchema } from './createCascade'

/** One facet. `Others` is what its source receives. */
interface Facet<Others, Row, Context>
  extends
    Pick<LevelKeys, 'label' | 'placeholder' | 'lazy'>,
    SourceKeys<Others, unknown, Context, Record<never, never>>,
    RowFields<Row> {
  /** Where the rows are in a reply: a dotted path or a function. */
  items?: string | ((reply: never) => unknown)
  /** How many rows an option would leave, in a source's row. Default: `count`. A table counts for itself. */
  countField?: Field<never, unknown>
  /** A facet is always optional. */
  required?: false
}

type CellValue<Cell> = Cell extends readonly (infer Each)[] ? Each : Cell
type CellOf<Row, Column> = Column extends keyof Row ? NonNullable<CellValue<Row[Column]>> : Value
type At<Map, Name> = Name extends keyof Map ? Map[Name] : unknown
/** A facet's row is known to be the table's where its `column` is a key. */
type RowAt<Columns, Name, Row> = unknown extends At<Columns, Name> ? unknown : Row

type ValueOf<Declared, Cell> = Declared extends 'number'
  ? number
  : Declared extends 'string'
    ? string
    : [Cell] extends [Value]
      ? Cell
      : Value

/** What can be told of facets from their `multiple`, `valueType` and `column`. */
type FacetTypes<Multiple, Declared, Columns, Row> = {
  [Name in keyof Multiple & string]: Level<
    ValueOf<At<Declared, Name>, CellOf<Row, At<Columns, Name>>>,
    RowAt<Columns, Name, Row>,
    Multiple[Name] extends boolean ? Multiple[Name] : false
  >
} & {}

/** Declares filters that all narrow one another. A wrong definition throws at once. */
export function createFacets<
  const Multiple extends object,
  const Declared extends object,
  const Columns extends object,
  Context = null,
  Table = unknown,
  Values = LevelValues<FacetTypes<Multiple, Declared, Columns, RowIn<Table>>>,
>(
  config: CascadeSettings<Context> &
    ChangeListener<NoInfer<Values>> & {
      /** One flat table for the facets that name a `column`: its rows, their URL, or a function that yields them. */
      table?: TableSource<Table, NoInfer<Context>>
      /** The facets, by name. Each source receives the values of all the others. */
      levels: {
        [Name in keyof Multiple]: { multiple?: Multiple[Name] & boolean } & NoInfer<
          Facet<
            Omit<LevelValues<FacetTypes<Multiple, Declared, Columns, RowIn<Table>>>, Name>,
            RowAt<Columns, Name, RowIn<Table>>,
            Context
          >
        >
      } & { [Name in keyof Declared]: { valueType?: Declared[Name] & ('number' | 'string') } } & {
        [Name in keyof Columns]: {
          column?: (Columns[Name] & (string | number)) | Field<NoInfer<RowIn<Table>>, unknown>
        }
      }
    },
): CascadeOf<FacetTypes<Multiple, Declared, Columns, RowIn<Table>>>
export function createFacets({ levels, ...settings }: { name: string; levels: unknown }): unknown {
  return bindCascade(defineFacets(settings, levels, createEngine), withSchema)
}
