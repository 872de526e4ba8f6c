import type { SkipToken } from '@reduxjs/toolkit/query'
import type { Option, Value } from '../options/option'
import type { Field, KnownKey, Reader, RowFields, Ungrouped } from '../options/readRows'
import type { Endpoint, SourceKeys, SourceQuery } from '../sources/source'
import type { LevelKeys } from './definition'

/** What the chain has learnt of one level. */
export interface LevelType {
  value: Value
  data: unknown
  multiple: boolean
  /** Children can load without a value here. */
  skippable: boolean
  /** The ancestors that must be chosen, and all of them. */
  sure: PropertyKey
  ancestors: PropertyKey
}

/** One level of a cascade: the type of its values, that of its rows, and whether it takes several. */
export interface Level<
  V extends Value = Value,
  Data = unknown,
  Multiple extends boolean = false,
> extends LevelType {
  value: V
  data: Data
  multiple: Multiple
}

// `& {}` makes an editor show the levels, and not this name.
/** Leaves out what only the chain needed. */
export type ShownLevels<Levels extends LevelTypes> = {
  [Name in keyof Levels]: Level<Levels[Name]['value'], Levels[Name]['data'], Levels[Name]['multiple']>
} & {}

/** The levels of a cascade, by name. */
export type LevelTypes = Record<string, LevelType>

/** What a level holds: an array with `multiple`, and otherwise a value or `null`. */
export type LevelChoice<Level extends LevelType> = Level['multiple'] extends infer Multiple
  ? Multiple extends true
    ? readonly Level['value'][]
    : Level['value'] | null
  : never

/** The options of what a level holds. */
export type LevelSelected<Level extends LevelType> = Level['multiple'] extends infer Multiple
  ? Multiple extends true
    ? readonly Option<Level['value'], Level['data']>[]
    : Option<Level['value'], Level['data']> | null
  : never

type Flat<T> = { [Key in keyof T]: T[Key] } & {}
type Above<Levels extends LevelTypes, Names, Kind extends 'sure' | 'ancestors'> = Names extends keyof Levels
  ? Names | Levels[Names][Kind]
  : never

/** `null` for an ancestor that may be skipped or left empty. */
type Absent<
  Levels extends LevelTypes,
  Name extends keyof Levels,
  Parents,
> = true extends Levels[Name]['skippable']
  ? null
  : Name extends Above<Levels, Parents, 'sure'>
    ? never
    : Levels[Name]['multiple'] extends true
      ? never
      : null

/** What a loader receives. */
type AncestorValues<Levels extends LevelTypes, Parents, Optional> = Flat<{
  [Name in Above<Levels, Parents | Optional, 'ancestors'> & keyof Levels]:
    NonNullable<LevelChoice<Levels[Name]>> | Absent<Levels, Name, Parents>
}>

/** What `when` receives. It is asked whatever is chosen, so any ancestor may be `null`. */
type ConditionValues<Levels extends LevelTypes, Parents> = Flat<{
  [Name in Above<Levels, Parents, 'ancestors'> & keyof Levels]: LevelChoice<Levels[Name]> | null
}>

/** What its `optionOf` gives. */
type AncestorOptions<Levels extends LevelTypes, Parents, Optional> = {
  [Name in Above<Levels, Parents | Optional, 'ancestors'> & keyof Levels]:
    NonNullable<LevelSelected<Levels[Name]>> | Absent<Levels, Name, Parents>
} & {}

type EndpointReply<E> = E extends { select: (arg: never) => (state: never) => { data?: infer Reply } }
  ? Exclude<Reply, undefined>
  : unknown
type EndpointArg<E> = E extends { initiate: (arg: infer Arg) => unknown } ? Arg : unknown
/** An endpoint that takes an argument must be given one. */
type NeededArg<E> = [E] extends [never]
  ? unknown
  : undefined extends EndpointArg<E>
    ? unknown
    : { arg: unknown }
type At<T, Dotted> = Dotted extends keyof T
  ? T[Dotted]
  : Dotted extends `${infer Head}.${infer Rest}`
    ? At<NonNullable<T[Head & keyof T]>, Rest>
    : unknown
type EnvelopeKey = 'data' | 'items' | 'results' | 'options' | 'value'
export type RowIn<Reply> = unknown extends Reply
  ? unknown
  : Reply extends readonly (infer Row)[]
    ? Ungrouped<NonNullable<Row>>
    : [keyof Reply & EnvelopeKey] extends [never]
      ? unknown
      : RowIn<NonNullable<Reply[keyof Reply & EnvelopeKey]>>
type ReplyOf<Reply, E> = [E] extends [never] ? Reply : EndpointReply<E>
type RowOf<Reply, ItemsPath, Items> = unknown extends Items
  ? RowIn<[ItemsPath] extends [never] ? Reply : At<Reply, ItemsPath>>
  : RowIn<Items>

/** What a key or a function reads from a row. Beside a function, the key is inferred as any string. */
type FieldOf<Row, Key, Returned> = [Returned] extends [never] ? At<Row, Key> : Returned

/** The row of a level's nearest parent. */
type ParentRow<Levels extends LevelTypes, Parent, Optional> = Levels[([Optional] extends [never]
  ? Parent
  : Optional) &
  keyof Levels]['data']

/** A level's row: the table's, one inside its parent's, or one of its reply's. */
type LevelRow<TableRow, Column, Inside, Otherwise> = [Column] extends [never]
  ? [Inside] extends [never]
    ? Otherwise
    : RowIn<NonNullable<Inside>>
  : TableRow

/** A cell may list several values. */
type CellValue<Cell> = Cell extends readonly (infer Each)[] ? Each : Cell

type OrAnyValue<T> = [NonNullable<T>] extends [never]
  ? Value
  : [NonNullable<T>] extends [Value]
    ? Exclude<T, null | undefined>
    : Value

/** The value of a row whose `valueField` is not given. */
type DefaultValueOf<Row> = OrAnyValue<
  Row extends Value
    ? Row
    : Row extends { value: infer V }
      ? V
      : Row extends { id: infer V }
        ? V
        : Row extends { code: infer V }
          ? V
          : Value
>

// `undefined` comes first: without `strictNullChecks`, it also extends 'number'.
type ValueOf<Row, Key, Returned, Declared> = Declared extends undefined
  ? [Returned] extends [never]
    ? [Key] extends [never]
      ? DefaultValueOf<Row>
      : OrAnyValue<At<Row, Key>>
    : Returned
  : Declared extends 'number'
    ? number
    : string

/** Declares levels one by one, and learns their names and types as it goes. */
export interface LevelChain<Levels extends LevelTypes, Context, TableRow = unknown> {
  /** Adds a level. It can name the levels before it as parents. */
  level<
    Name extends string,
    Parent extends keyof Levels & string = never,
    Optional extends keyof Levels & string = never,
    Reply = unknown,
    E extends Endpoint = never,
    ItemsPath extends string = never,
    Items = unknown,
    Key extends string = never,
    Returned extends Value = never,
    Declared extends 'number' | 'string' | undefined = undefined,
    Multiple extends boolean = false,
    WhenEmpty extends 'end' | 'skip' | 'block' = 'end',
    LabelKey extends string = string,
    Column extends string = never,
    Cell = never,
    NestedKey extends string = never,
    Nested = never,
    Custom extends boolean | 'whenEmpty' = false,
    Shown = never,
  >(
    name: Name,
    config: LevelKeys &
      Omit<
        SourceKeys<
          AncestorValues<Levels, NoInfer<Parent>, NoInfer<Optional>>,
          Reply,
          Context,
          AncestorOptions<Levels, NoInfer<Parent>, NoInfer<Optional>>
        >,
        'endpoint' | 'arg'
      > &
      NoInfer<NeededArg<E>> &
      LevelFields<
        NoInfer<
          LevelRow<
            TableRow,
            Column | Cell,
            FieldOf<ParentRow<Levels, Parent, Optional>, NestedKey, Nested>,
            RowOf<ReplyOf<Reply, E>, ItemsPath, Items>
          >
        >,
        Key,
        Returned,
        LabelKey
      > & {
        /** Levels that must be chosen first. */
        parents?: readonly Parent[]
        /** Levels that narrow this one when chosen, and never block it. */
        optionalParents?: readonly Optional[]
        /** A column of the cascade's `table`: its distinct values, among the rows that match the ancestors. */
        column?: KnownKey<TableRow, Column> | Reader<[row: TableRow], Cell>
        /** Where the rows are inside the parent's row: a key, a dotted path or a function. */
        nested?:
          | KnownKey<NoInfer<ParentRow<Levels, Parent, Optional>>, NestedKey>
          | Reader<[row: NoInfer<ParentRow<Levels, Parent, Optional>>], Nested>
        /** A query endpoint of the app's own RTK Query API. */
        endpoint?: E
        /** Makes the endpoint's argument, or returns `skipToken` to ask for nothing. Default: none. */
        arg?: (
          ancestors: AncestorValues<Levels, NoInfer<Parent>, NoInfer<Optional>>,
          query: SourceQuery<Context>,
        ) => NoInfer<EndpointArg<E>> | SkipToken
        /** Where the rows are in a reply: a dotted path or a function. */
        items?: ItemsPath | Reader<[reply: NoInfer<ReplyOf<Reply, E>>], Items>
        /** Converts values that were restored from text, before any loader sees them. */
        valueType?: Declared
        /** The value is an array. */
        multiple?: Multiple
        /** With no rows: `end` needs neither it nor its descendants, `skip` loads them with `null`, `block` stops submit. */
        whenEmpty?: WhenEmpty
        /** Typed text that is no option may be the value: always, or only where the list is empty. Children get `null` for it. */
        allowCustomValue?: Custom
        /** While it is false the level is hidden: it has no value, no request and no field. Children get `null` for it. */
        when?: (
          ancestors: ConditionValues<Levels, NoInfer<Parent> | NoInfer<Optional>>,
          query: { context: Context },
        ) => Shown
      },
  ): LevelChain<
    Flat<
      Levels & {
        [N in Name]: LevelRow<
          TableRow,
          Column | Cell,
          FieldOf<ParentRow<Levels, Parent, Optional>, NestedKey, Nested>,
          RowOf<ReplyOf<Reply, E>, ItemsPath, Items>
        > extends infer Row
          ? {
              value:
                | ([Column | Cell] extends [never]
                    ? ValueOf<Row, Key, Returned, Declared>
                    : ValueOf<CellValue<NonNullable<FieldOf<Row, Column, Cell>>>, never, never, Declared>)
                | (Custom extends false ? never : string)
              data: Row
              multiple: NoInfer<Multiple>
              skippable: [Custom, Shown] extends [false, never]
                ? WhenEmpty extends 'skip'
                  ? true
                  : false
                : true
              sure: Above<Levels, Parent, 'sure'>
              ancestors: Above<Levels, Parent | Optional, 'ancestors'>
            }
          : never
      }
    >,
    Context,
    TableRow
  >
}

/** The row fields of a level. A key that typed rows lack does not compile. */
interface LevelFields<Row, Key, Returned, LabelKey> extends Omit<
  RowFields<Row>,
  'valueField' | 'labelField'
> {
  /** A key or a function. Default: the first of `value`, `id` and `code`. */
  valueField?: KnownKey<Row, Key> | Reader<[row: Row], Returned>
  /** A key or a function. Default: the first of `label`, `name`, `title` and `text`. */
  labelField?: KnownKey<Row, LabelKey> | Reader<[row: Row], string | number>
  /** Keeps the rows whose field equals the value of the level's one parent, as text: a key or a function. */
  parentField?: Field<Row, unknown>
}
