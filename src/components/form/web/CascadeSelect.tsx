import { forwardRef, memo, type ReactElement } from 'react'
import { definitionOf, type Cascade } from '../../../features/cascade/cascade'
import type { LevelType, LevelTypes } from '../../../features/cascade/levelChain'
import type { FormOptions } from '../../dropdown/web/webDropdown'
import { LevelField, type DropdownProps } from '../../dropdown/web/DropdownField'
import type { FieldLook, RenderOption } from '../../field/web/fieldProps'
import type { ListOptions } from '../../popup/web/Popup'
import { NativeSelect } from '../../dropdown/web/NativeSelect'
import type { LevelFieldOptions, LevelOption } from '../useForm'

/** What `CascadeSelect` takes beside the cascade and the level. */
export interface LevelProps<Level extends LevelType = LevelType>
  extends LevelFieldOptions<Level>, FormOptions, FieldLook, ListOptions {
  /** Renders the browser's own `<select>`, wherever the value can only come from the list. */
  native?: boolean
  /** Renders a row's content. */
  renderOption?: RenderOption<LevelOption<Level>>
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
