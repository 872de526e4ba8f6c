import {
  createContext,
  memo,
  useCallback,
  useContext,
  type ElementType,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
} from 'react'
import { sameValue, type Option, type Value } from '../../features/options/option'
import { fail } from '../../features/report'
import type { DropdownValue, OptionOf, RowValue, ValueKey } from '../../hooks/dropdownOptions'
import { mergeProps } from '../../hooks/web/mergeProps'
import { optionProps, rowState, type RowState } from '../../hooks/web/optionProps'
import {
  useDropdownInternals,
  type DropdownHandle,
  type DropdownInternals,
  type UseDropdownOptions,
} from '../../hooks/web/useDropdown'
import { DropdownList, DropdownMessage, type ListOptions } from './DropdownList'
import type { RenderRow } from './ListBox'
import { MarkedText } from './MarkedText'
import { part, type Part } from './part'
import { UnseenParts } from './UnseenParts'

const DropdownContext = /* @__PURE__ */ createContext<DropdownInternals | undefined>(undefined)

interface RowContextValue {
  option: Option
  search: string
  props: HTMLAttributes<HTMLElement>
}
/** Lets an option in a list's function read its own row only, so that a moving highlight renders two. */
const RowContext = /* @__PURE__ */ createContext<RowContextValue | undefined>(undefined)

const useRoot = (): DropdownInternals =>
  useContext(DropdownContext) ?? fail("A dropdown's part has no root. Put it inside `<Dropdown.Root>`.")

/** What `Dropdown.Root` takes. */
export type RootProps<Row, Multiple extends boolean, V extends Value> = UseDropdownOptions<
  Row,
  Multiple,
  V
> & {
  /** The parts, or a function of what `useDropdown` returns. */
  children?:
    | ReactNode
    | ((dropdown: NoInfer<DropdownHandle<OptionOf<Row, V>, DropdownValue<V, Multiple>>>) => ReactNode)
}

export function Root<
  Row = Option,
  Multiple extends boolean = false,
  Key extends string = never,
  V extends Value = RowValue<Row, Key>,
>({ children, ...options }: RootProps<Row, Multiple, V> & ValueKey<Key>): ReactElement {
  const dropdown = useDropdownInternals(options as UseDropdownOptions)
  return (
    <DropdownContext.Provider value={dropdown}>
      {typeof children === 'function' ? children(dropdown.handle as never) : children}
      <UnseenParts dropdown={dropdown} />
    </DropdownContext.Provider>
  )
}

export const Label = /* @__PURE__ */ part('label', function useLabel(As, { children, ...props }) {
  const { handle, box } = useRoot()
  return <As {...handle.getLabelProps(props)}>{children ?? box.label}</As>
})

export const Trigger = /* @__PURE__ */ part('button', function useTrigger(As, { children, ...props }) {
  const { handle, state } = useRoot()
  return (
    <As {...handle.getTriggerProps(props)}>
      {children ?? (state.searchable ? null : (handle.text ?? handle.placeholder))}
    </As>
  )
})

export const Input = /* @__PURE__ */ part('input', function useInput(As, props) {
  return <As {...useRoot().handle.getInputProps(props as object)} />
})

export const Message = /* @__PURE__ */ part('div', function useMessage(As, props) {
  const dropdown = useRoot()
  return (
    <As {...props}>
      <DropdownMessage dropdown={dropdown} />
    </As>
  )
})

interface ListProps extends ListOptions {
  /** A function that renders each row, so that long lists are windowed, or the options themselves. */
  children?: ReactNode | ((option: Option, state: RowState) => ReactNode)
}

export const List: Part<'div', ListProps> = /* @__PURE__ */ part<'div', ListProps>(
  'div',
  function useList(As, { children, placement, popupProps, ...props }) {
    const dropdown = useRoot()
    const { search } = dropdown.handle
    const render =
      typeof children === 'function'
        ? (children as Extract<ListProps['children'], (...args: never) => unknown>)
        : undefined
    const renderRow = useCallback<RenderRow>(
      (option, state, rowProps) => (
        <RowContext.Provider value={{ option, search, props: rowProps }}>
          {render ? render(option, state) : <OptionPart />}
        </RowContext.Provider>
      ),
      [render, search],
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
    <As {...mergeProps({ ...row.props, className: 'cascade-option' }, props)}>
      {children ?? <MarkedText text={row.option.label} terms={[row.search.trim()]} />}
    </As>
  )
}

type PlacedProps = RowState &
  Pick<DropdownInternals, 'handlers'> & {
    As: ElementType
    listId: string
    option: Option
    total: number
    search: string
    own: object
  }

const PlacedOption = /* @__PURE__ */ memo(function PlacedOption({
  As,
  listId,
  option,
  total,
  handlers,
  search,
  own,
  ...state
}: PlacedProps) {
  return renderOption(As, { option, search, props: optionProps(listId, option, state, total, handlers) }, own)
})

/** An option written out by hand. It finds its row, and is gone while a search leaves that out. */
function LooseOption({ As, value, own }: OptionProps & Pick<PlacedProps, 'As' | 'own'>): ReactNode {
  const { state, handle, box, handlers, options } = useRoot()
  if (value === undefined)
    fail("`<Dropdown.Option>` needs a `value`, unless its list's children are a function.")
  if (!options.options && !options.loading && !state.field.level)
    fail('`<Dropdown.Option>` shows one of the options of its root. Give `<Dropdown.Root>` its `options`.')
  const index = state.rows.findIndex((row) => sameValue(row.value, value))
  const option = state.rows[index]
  if (!option) return null
  return (
    <PlacedOption
      {...{ As, option, handlers, own }}
      {...rowState(state, index)}
      listId={box.controls}
      total={state.rows.length}
      search={handle.search}
    />
  )
}

export const OptionPart: Part<'div', OptionProps> = /* @__PURE__ */ part<'div', OptionProps>(
  'div',
  function useOption(As, { value, ...props }) {
    const row = useContext(RowContext)
    return row ? renderOption(As, row, props) : <LooseOption As={As} value={value} own={props} />
  },
)
