import type { ReactNode } from 'react'
import type { AnyCascade } from '../../features/cascade/cascade'
import type { ValuesReason } from '../../features/cascade/cascadeActions'
import type { Path } from '../../features/cascade/cascadeState'
import type { MenuReason } from '../../features/menu/menuSlice'
import type { Option, Value } from '../../features/options/option'
import type { Filter } from '../../features/search/searchOptions'
import type { PathOption } from '../../features/tree/pathOption'
import type { Messages } from '../base/messages'
import type { OpenProps } from '../popup/opener'

/** What every picker takes, on the web and in React Native. */
export interface PickerOptions<Values = unknown, Input = unknown, Data = unknown> extends OpenProps {
  /** The visible and accessible name. */
  label: string
  /** Replaces the names of columns, by level name. */
  fields?: Readonly<Record<string, { label?: string } | undefined>>
  /** Shown while nothing is chosen. */
  placeholder?: string
  /** Saved values to start from. Each may come with its label, or as the label alone. */
  initialValues?: Input | null
  /** Controls the value, in the shape of the cascade's values. Pass what `onChange` gives back in. */
  value?: Input | null
  /** Called when the value changes, as `useCascade` calls it. */
  onChange?: (values: Values, reason: ValuesReason) => void
  /** Removes the instance from the store once this picker, and any other component that uses it, has unmounted. */
  disposeOnUnmount?: boolean
  /** With several choices: the most that the value can hold, or one level of it. */
  max?: number
  /** Disables an option in this picker only, in its column and in search results. What the value holds stays. */
  isOptionDisabled?: (option: Option<Value, Data>) => boolean
  /** Renders the value: the options along the path, or the checked ones. `text` is what would show otherwise. */
  renderValue?: (options: readonly Option[], text: string) => ReactNode
  /** Searches whole paths: in the rows at hand, or through the cascade's `searchPaths`. */
  searchable?: boolean
  /** Replaces the search of the rows at hand. Each option is a whole path, with its values in `data`. */
  filter?: Filter<PathOption>
  /** Always shows the levels, with no field. */
  inline?: boolean
  /** It does not open. */
  disabled?: boolean
  /** Gives it focus when it mounts. In React Native, that is the screen reader's focus too. */
  autoFocus?: boolean
  /** Marks it invalid. A string is shown as the message. */
  error?: string | boolean
  /** The user can empty it. Default: `true`. */
  clearable?: boolean
  /** Where it opens: at the current `value` (the default), where the user left off, or at the start. */
  reopen?: 'value' | 'resume' | 'restart'
  /** Called with the finished values and their path, and with empty ones after clearing. */
  onDone?: (values: Values, path: Path) => void
  /** Called when it closes unfinished. The earlier value stays. */
  onAbort?: (reason: MenuReason) => void
  /** Replaces strings for this picker. */
  messages?: Partial<Messages>
}

export type PickerInput = PickerOptions & { cascade: AnyCascade }
