import type { ChangeReason } from '../../features/dropdown/dropdownState'
import type { Json } from '../../features/json'
import type { Labelled, Option, Value } from '../../features/options/option'
import type { Field, KnownKey, RowFields, Ungrouped } from '../../features/options/readRows'
import type { Filter } from '../../features/search/searchOptions'
import type { LoadRequest, RequestSettings, SourceKeys } from '../../features/sources/source'
import type { Messages, Plural } from '../base/messages'
import type { SomeCascade } from '../../features/cascade/cascade'
import type { OpenProps } from '../popup/opener'

/** Lets a component learn which key its `valueField` names. */
interface ValueKey<Key> {
  valueField?: Key | object
}

/**
 * Lets a component learn that its `value` is `string | number`, of which `GivenValue` would give only the first. `Rest`
 * takes what is no plain value. The condition never holds, so this asks nothing of the props.
 */
type WholeValue<Key, V, Rest> = symbol extends Key
  ? { value?: V | { label: Rest } | readonly Rest[] | null }
  : unknown

/** Refuses a `labelField` that typed rows lack. */
interface LabelKey<Row, Key> {
  labelField?: KnownKey<NoInfer<Ungrouped<Row>>, Key> | NoInfer<keyof Row & string> | object
}

/** What every dropdown's signature adds to its props, so that TypeScript can learn their types. */
export type InferredProps<Row, Key, V, Label, Rest> = ValueKey<Key> &
  WholeValue<Key, V, Rest> &
  LabelKey<Row, Label>

/** What a row field reads. `Row &` lets a generic wrapper pass it on as its own type. */
type FieldRow<Row> = Row & NoInfer<Ungrouped<Row>>

/** The type of a row's value. */
export type RowValue<Row, Key> = [Key] extends [never]
  ? UsualValue<Ungrouped<Row>>
  : Key extends keyof Ungrouped<Row>
    ? Extract<Ungrouped<Row>[Key], Value>
    : Value

type UsualValue<Row> = Row extends Value
  ? Row
  : Row extends { value: infer V extends Value } | { id: infer V extends Value }
    ? V
    : Value

/** A row that is an option already is passed on as it is. Any other is in the option's `data`. */
export type OptionOf<Row, V extends Value> = AsOption<Ungrouped<Row>, V>

type AsOption<Row, V extends Value> = Row extends Omit<Option, 'count'> ? Row : Option<V, Row>

/** What `allowCustomValue` adds to a dropdown's values. */
export type CustomText<Custom> = [Custom] extends [true] ? string : never

/** The option of a chosen value. That of the user's own text has none of a row's other keys. */
export type ChosenOption<Row, V extends Value, Custom> = [Custom] extends [true]
  ? (OptionOf<Row, V> & { readonly custom?: false }) | (Option<string, never> & { readonly custom: true })
  : OptionOf<Row, V>

/** An array with `multiple`, and otherwise a value or `null`. */
export type DropdownValue<V, Multiple> = Multiple extends true ? V[] : V | null

/** A value as a dropdown takes it. Each may come with its label, or as the label alone. */
export type GivenValue<V extends Value, Multiple> = Multiple extends true
  ? readonly (V | Labelled<V>)[] | null
  : V | Labelled<V> | null

/** How a field looks and behaves, wherever its options come from. */
export interface FieldOptions extends OpenProps {
  /** The visible and accessible name. A cascade's level has its own. */
  label?: string
  /** Shown while nothing is chosen. */
  placeholder?: string
  /** Filters the options by typed text. */
  searchable?: boolean
  /** Controls the typed text. */
  search?: string
  /** Called as the user types, and with `''` when a choice or closing ends the search. */
  onSearchChange?: (search: string) => void
  /** With `multiple`: the typed text stays after a choice. */
  keepSearch?: boolean
  /** The user can empty it. Default: only for a cascade's level. */
  clearable?: boolean
  /** It cannot be focused or changed, and is left out of its form. */
  disabled?: boolean
  /** It can be focused and is submitted, but cannot be changed. */
  readOnly?: boolean
  /** Gives it focus when it mounts. In React Native, that is the screen reader's focus too. */
  autoFocus?: boolean
  /** Marks it invalid. A string is shown as the message. */
  error?: string | boolean
  /** Adds a first entry with this label, which stands for no choice: "All regions". */
  allLabel?: string
  /** With `multiple`: adds an entry that chooses every option on show. */
  selectAll?: boolean
  /** With `multiple`: the most that can be chosen. */
  max?: number
  /** With `multiple`: how many chips show. One more counts the rest. Default: 20. */
  maxChips?: number
  /** With `multiple`: shows a count in place of chips. `{ one: '# city', other: '# cities' }`, or `true`. */
  summary?: Plural | boolean
  /** Replaces strings for this field. */
  messages?: Partial<Messages>
}

/** A source of a dropdown's own. Its functions may be written inline: only a change of `context` reloads them. */
export interface OwnSource
  extends Omit<SourceKeys<Record<string, never>, unknown, Json>, 'options'>, RequestSettings {
  /** Where the rows are in a reply: a dotted path or a function. */
  items?: string | ((reply: never) => unknown)
  /** JSON that the source depends on. It reaches the source, and a change reloads. */
  context?: Json
  /** Its list waits until it gets focus or opens. A value without a label loads it at once. */
  lazy?: boolean
}

/** What every dropdown takes, on the web and in React Native. */
export interface DropdownOptions<
  Row = unknown,
  Multiple extends boolean = boolean,
  V extends Value = Value,
  Custom extends boolean = boolean,
>
  extends FieldOptions, Omit<OwnSource, 'load'>, Omit<RowFields<FieldRow<Row>>, 'valueField'> {
  /** A key or a function. Default: the first of `value`, `id` and `code`, in any case. */
  valueField?: Field<FieldRow<Row>, V>
  /** Any asynchronous function that yields the rows. */
  load?: (
    none: Record<string, never>,
    request: LoadRequest,
  ) => PromiseLike<readonly Row[] | object> | readonly Row[]
  /** The rows. They never enter the store, so they may hold anything. */
  options?: readonly Row[]
  /** Says that `options` is on its way. */
  loading?: boolean
  /** Takes the options and the value from a level of this cascade. */
  cascade?: SomeCascade
  /** The name of the level, with `cascade`. */
  level?: string
  /** The value is an array. */
  multiple?: Multiple
  /** Controls the value. */
  value?: GivenValue<V | ([Custom] extends [true] ? Value : never), Multiple>
  /** The value at first, and after the form is reset. */
  defaultValue?: NoInfer<GivenValue<V | CustomText<Custom>, Multiple>>
  /** Called when the user changes the value. `option` is the one that was added or removed, if it was just one. */
  onChange?: (
    value: NoInfer<DropdownValue<V | CustomText<Custom>, Multiple>>,
    option: NoInfer<ChosenOption<Row, V, Custom>> | null,
    reason: ChangeReason,
  ) => void
  /** A form cannot be submitted without a value. */
  required?: boolean
  /** Replaces the built-in search. It is not called while nothing is typed. */
  filter?: Filter<NoInfer<OptionOf<Row, V>>>
  /** Typed text that is no option may be the value. It implies `searchable`. A level has its own setting. */
  allowCustomValue?: Custom
  /** Disables options in this field only. One that is chosen stays valid. */
  isOptionDisabled?: (option: NoInfer<OptionOf<Row, V>>) => boolean
  /** Offers to create an option from the typed text. Return its value to choose it. */
  onCreate?: (text: string) => NoInfer<V> | void | Promise<NoInfer<V> | void>
}
