import {
  createContext,
  forwardRef,
  useCallback,
  useContext,
  type ComponentPropsWithRef,
  type ElementType,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
  type Ref,
} from 'react'
import { positionOf, type Option, type Value } from '../../../features/options/option'
import { fail } from '../../../features/report'
import type { ChosenOption, CustomText, DropdownValue, InferredProps, RowValue } from '../dropdownOptions'
import { ownOptions } from '../ownOptions'
import { labelProps } from '../../field/web/comboboxProps'
import { mergeProps, type ClassNames } from '../../base/web/elementProps'
import type { RowState } from '../../list/web/optionProps'
import type { ListOptions } from '../../popup/web/Popup'
import { useHighlighted } from '../../list/listHighlight'
import type { RenderRow } from '../../list/web/ListBox'
import {
  dropdownInputProps,
  dropdownOptionProps,
  dropdownTriggerProps,
  handleOf,
  type DropdownHandle,
} from './useDropdown'
import { useWebDropdown, type UseDropdownOptions, type WebDropdown } from './webDropdown'
import {
  DropdownList,
  optionContent,
  renderMessage,
  UnseenParts,
  useRowLook,
  type RowLook,
} from './DropdownList'
import { createDropdownField, type DropdownProps } from './DropdownField'

/** A component that renders as any element or component, and takes its props and ref. */
export type Part<Default extends ElementType, Own = unknown> = <As extends ElementType = Default>(
  props: Own & { as?: As } & Omit<ComponentPropsWithRef<As>, 'as' | keyof Own>,
) => ReactNode

/** Makes a part whose `ref` arrives among its props on React 18 too. */
function part<Default extends ElementType, Own = unknown>(
  fallback: Default,
  usePart: (As: ElementType, props: Own & { ref: Ref<HTMLElement>; children?: unknown }) => ReactNode,
): Part<Default, NoInfer<Own>> {
  return forwardRef<HTMLElement, { as?: ElementType }>(function DropdownPart(
    { as = fallback, ...props },
    ref,
  ) {
    return usePart(as, { ...(props as Own), ref })
  }) as Part<Default, Own>
}

const DropdownContext = /* @__PURE__ */ createContext<WebDropdown | undefined>(undefined)

interface RowContextValue {
  option: Option
  look: RowLook
  props: HTMLAttributes<HTMLElement>
}
/** Lets an option in a list's function read its own row only, so that a moving highlight renders two. */
const RowContext = /* @__PURE__ */ createContext<RowContextValue | undefined>(undefined)

const useRoot = (): WebDropdown =>
  useContext(DropdownContext) ?? fail("A dropdown's part has no root.", 'Put it inside `<Dropdown.Root>`.')

/** What `Dropdown.Root` takes. */
export type RootProps<
  Row,
  Multiple extends boolean,
  V extends Value,
  Custom extends boolean = boolean,
> = UseDropdownOptions<Row, Multiple, V, Custom> & {
  /** A class for each piece of `List` and `Message`, such as `popup` or `groupLabel`. */
  classNames?: ClassNames
  /** The parts, or a function of what `useDropdown` returns. */
  children?:
    | ReactNode
    | ((
        dropdown: NoInfer<
          DropdownHandle<ChosenOption<Row, V, Custom>, DropdownValue<V | CustomText<Custom>, Multiple>>
        >,
      ) => ReactNode)
}

function Root<
  Row = Option,
  Multiple extends boolean = false,
  Key extends string = never,
  V extends Value = RowValue<Row, Key>,
  Label extends string = string,
  Custom extends boolean = boolean,
  Rest = unknown,
>({
  children,
  ...options
}: RootProps<Row, Multiple, V, Custom> & InferredProps<Row, Key, V, Label, Rest>): ReactElement {
  const dropdown = useWebDropdown(
    options as UseDropdownOptions,
    typeof children === 'function' ? 'handle' : 'parts',
    ownOptions,
  )
  if (dropdown.level?.hidden) return <></>
  return (
    <DropdownContext.Provider value={dropdown}>
      {typeof children === 'function' ? children(handleOf(dropdown) as never) : children}
      <UnseenParts dropdown={dropdown} />
    </DropdownContext.Provider>
  )
}

const Label = /* @__PURE__ */ part('label', function useLabel(As, { children, ...props }) {
  const dropdown = useRoot()
  return <As {...mergeProps(labelProps(dropdown), props)}>{children ?? dropdown.name}</As>
})

const Trigger = /* @__PURE__ */ part('button', function useTrigger(As, { children, ...props }) {
  const dropdown = useRoot()
  const { searchable, text, placeholder } = dropdown
  return (
    <As {...mergeProps(dropdownTriggerProps(dropdown), props)}>
      {children ?? (searchable ? null : (text ?? placeholder))}
    </As>
  )
})

const Input = /* @__PURE__ */ part('input', function useInput(As, props) {
  return <As {...mergeProps(dropdownInputProps(useRoot()), props)} />
})

const Message = /* @__PURE__ */ part('div', function useMessage(As, props) {
  return <As {...props}>{renderMessage(useRoot())}</As>
})

interface ListProps extends ListOptions {
  /** A function that renders each row, so that long lists are windowed, or the options themselves. */
  children?: ReactNode | ((option: Option, state: RowState) => ReactNode)
}

const List: Part<'div', ListProps> = /* @__PURE__ */ part<'div', ListProps>(
  'div',
  function useList(As, { children, placement, popupProps, ...props }) {
    const dropdown = useRoot()
    const look = useRowLook(dropdown)
    const render =
      typeof children === 'function'
        ? (children as Extract<ListProps['children'], (...args: never) => unknown>)
        : undefined
    const renderRow = useCallback<RenderRow>(
      (option, state, rowProps) => (
        <RowContext.Provider value={{ option, look, props: rowProps }}>
          {render ? render(option, state) : <OptionPart />}
        </RowContext.Provider>
      ),
      [render, look],
    )
    return (
      <DropdownList as={As} listProps={props} {...{ dropdown, renderRow, placement, popupProps }}>
        {/* Provided again, so that a list which is animating out keeps the rows that it had. */}
        {!render && children && (
          <DropdownContext.Provider value={dropdown}>{children as ReactNode}</DropdownContext.Provider>
        )}
      </DropdownList>
    )
  },
)

interface OptionProps {
  /** Which option it is, where the list's children are not a function. */
  value?: Value
}

function renderOption(
  As: ElementType,
  row: RowContextValue,
  { children, ...props }: { children?: unknown },
): ReactElement {
  return (
    <As {...mergeProps({ ...row.props, className: row.look.optionClass }, props)}>
      {children ?? optionContent(row.option, row.look)}
    </As>
  )
}

/** An option written out by hand. It finds its row, and is gone while a search leaves that out. */
function LooseOption({ As, value, own }: OptionProps & { As: ElementType; own: object }): ReactNode {
  const dropdown = useRoot()
  const look = useRowLook(dropdown)
  const { props: root, level, list, highlight } = dropdown
  if (value === undefined)
    fail("`<Dropdown.Option>` needs a `value`, unless its list's children are a function.")
  if (!root.options && !root.loading && !level)
    fail('`<Dropdown.Option>` shows one of the options of its root.', 'Give `<Dropdown.Root>` its `options`.')
  const index = positionOf(list.rows, value)
  useHighlighted(highlight, (at) => at === index)
  const props = dropdownOptionProps(dropdown, index)
  return props ? renderOption(As, { option: list.rows[index]!, look, props }, own) : null
}

const OptionPart: Part<'div', OptionProps> = /* @__PURE__ */ part<'div', OptionProps>(
  'div',
  function useOption(As, { value, ...props }) {
    const row = useContext(RowContext)
    return row ? renderOption(As, row, props) : <LooseOption As={As} value={value} own={props} />
  },
)

/** The finished dropdown, and the parts to compose your own. */
export interface DropdownComponent {
  <
    Row = Option,
    Multiple extends boolean = false,
    Key extends string = never,
    V extends Value = RowValue<Row, Key>,
    Label extends string = string,
    Custom extends boolean = boolean,
    Rest = unknown,
  >(
    props: DropdownProps<Row, Multiple, V, Custom> & InferredProps<Row, Key, V, Label, Rest>,
  ): ReactElement
  /** Holds the behaviour. It takes the options of `useDropdown`, and renders nothing that can be seen. */
  Root: typeof Root
  /** Shows the root's `label` unless it has children. */
  Label: typeof Label
  /** The combobox, showing the chosen label unless it has children. With `searchable`, a button beside the input. */
  Trigger: typeof Trigger
  /** The combobox of a `searchable` root. */
  Input: typeof Input
  /** The floating listbox. */
  List: typeof List
  /** One row. */
  Option: typeof OptionPart
  /** The live line under the field, with Retry. */
  Message: typeof Message
}

/** A select or combobox, single or multiple, with options from a prop, a source or a cascade's level. */
export const Dropdown = /* @__PURE__ */ Object.assign(/* @__PURE__ */ createDropdownField(ownOptions), {
  Root,
  Label,
  Trigger,
  Input,
  List,
  Option: OptionPart,
  Message,
}) as unknown as DropdownComponent
