import { memo, type ReactElement } from 'react'
import { definitionOf, type Cascade } from '../../../features/cascade/cascade'
import type { LevelType, LevelTypes } from '../../../features/cascade/levelChain'
import { Dropdown, type DropdownProps } from '../../dropdown/native/Dropdown'
import type { FieldLook } from '../../field/native/FieldFrame'
import type { ListOptions, RenderOption } from '../../list/native/OptionList'
import type { LevelFieldOptions, LevelOption } from '../useForm'

/** What `CascadeSelect` takes beside the cascade and the level. */
export interface LevelProps<Level extends LevelType = LevelType>
  extends LevelFieldOptions<Level>, FieldLook, ListOptions {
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
