import { memo, type ReactElement, type ReactNode } from 'react'
import { definitionOf, type Cascade } from '../../../features/cascade/cascade'
import type { LevelChoice, LevelType, LevelTypes } from '../../../features/cascade/levelChain'
import type { Option } from '../../../features/options/option'
import type { ChangeReason } from '../../../features/dropdown/dropdownState'
import type { Filter } from '../../../features/search/searchOptions'
import type { FieldOptions } from '../../dropdown/dropdownOptions'
import { Dropdown, type DropdownProps } from '../../dropdown/native/Dropdown'
import type { FieldLook } from '../../field/native/FieldFrame'
import type { ListOptions, RenderOption } from '../../list/native/OptionList'

type LevelOption<Level extends LevelType> = Option<Level['value'], Level['data']>

/** What `CascadeSelect` takes beside the cascade and the level. */
export interface LevelProps<Level extends LevelType = LevelType>
  extends FieldOptions, FieldLook, ListOptions {
  /** Called when the user changes this field, and not when code or a parent does. */
  onChange?: (value: LevelChoice<Level>, option: LevelOption<Level> | null, reason: ChangeReason) => void
  /** Replaces the built-in search. */
  filter?: Filter<LevelOption<Level>>
  /** Disables options in this field only. One that is chosen stays valid. */
  isOptionDisabled?: (option: LevelOption<Level>) => boolean
  /** Offers to create an option from the typed text. Return its value to choose it. */
  onCreate?: (text: string) => Level['value'] | void | Promise<Level['value'] | void>
  /** Renders the chosen option or, with `multiple`, a chip's content. */
  renderValue?: (option: LevelOption<Level>) => ReactNode
  /** Renders a row's content. */
  renderOption?: RenderOption<LevelOption<Level>>
}

/** One level of a cascade, anywhere in the app. */
export const CascadeSelect = /* @__PURE__ */ memo(function CascadeSelect(props: DropdownProps) {
  // Without a cascade it would pass for an empty dropdown.
  definitionOf(props.cascade)
  return <Dropdown {...props} />
}) as <Levels extends LevelTypes, Values, Input, Name extends keyof Levels & string>(
  props: { cascade: Cascade<Levels, Values, Input>; level: Name } & NoInfer<LevelProps<Levels[Name]>>,
) => ReactElement
