import { forwardRef, memo, type ReactElement, type ReactNode } from 'react'
import { definitionOf, type Cascade } from '../../../features/cascade/cascade'
import type { LevelChoice, LevelType, LevelTypes } from '../../../features/cascade/levelChain'
import type { Option } from '../../../features/options/option'
import type { ChangeReason } from '../../../features/dropdown/dropdownState'
import type { Filter } from '../../../features/search/searchOptions'
import type { FieldOptions } from '../../dropdown/dropdownOptions'
import type { FormOptions } from '../../dropdown/web/webDropdown'
import { LevelField, type DropdownProps } from '../../dropdown/web/DropdownField'
import type { FieldLook, RenderOption } from '../../field/web/fieldProps'
import type { ListOptions } from '../../popup/web/Popup'
import { NativeSelect } from '../../dropdown/web/NativeSelect'

/** What `CascadeSelect` takes beside the cascade and the level. */
export interface LevelProps<Level extends LevelType = LevelType>
  extends FieldOptions, FormOptions, FieldLook, ListOptions {
  /** Renders the browser's own `<select>`, wherever the value can only come from the list. */
  native?: boolean
  /** Called when the user changes this field, and not when code or a parent does. */
  onChange?: (
    value: LevelChoice<Level>,
    option: Option<Level['value'], Level['data']> | null,
    reason: ChangeReason,
  ) => void
  /** Replaces the built-in search. */
  filter?: Filter<Option<Level['value'], Level['data']>>
  /** Disables options in this field only. One that is chosen stays valid. */
  isOptionDisabled?: (option: Option<Level['value'], Level['data']>) => boolean
  /** Offers to create an option from the typed text. Return its value to choose it. */
  onCreate?: (text: string) => Level['value'] | void | Promise<Level['value'] | void>
  /** Renders the chosen option or, with `multiple`, a chip's content. */
  renderValue?: (option: Option<Level['value'], Level['data']>) => ReactNode
  /** Renders a row's content. */
  renderOption?: RenderOption<Option<Level['value'], Level['data']>>
}

/** One level of a cascade, anywhere in the app. */
export const CascadeSelect = /* @__PURE__ */ memo(
  /* @__PURE__ */ forwardRef<HTMLElement, DropdownProps & { native?: boolean }>(function CascadeSelect(
    { native, ...props },
    ref,
  ) {
    const { tree, settings, graph } = definitionOf(props.cascade)
    const takesText = graph.some(({ name, custom }) => name === props.level && custom === true)
    const View = native && !takesText ? NativeSelect : LevelField
    return <View {...props} isLevel ref={ref} name={props.name ?? (tree ? settings.name : props.level)} />
  }),
) as <Levels extends LevelTypes, Values, Input, Name extends keyof Levels & string>(
  props: { cascade: Cascade<Levels, Values, Input>; level: Name } & NoInfer<LevelProps<Levels[Name]>>,
) => ReactElement
