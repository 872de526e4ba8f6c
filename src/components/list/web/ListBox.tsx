import {
  Fragment,
  memo,
  useEffect,
  useRef,
  useState,
  type ElementType,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
  type UIEvent,
} from 'react'
import type { Option } from '../../../features/options/option'
import { hasLayout, mergeProps, withClass, type ClassNames } from '../../base/web/elementProps'
import { useHighlighted, type ListHighlight } from '../listHighlight'
import { splitAtMatches } from '../../../features/search/splitAtMatches'
import { optionProps, type RowHandlers, type RowState } from './optionProps'
import { WindowedRows } from './WindowedRows'

/** Makes one row's element, to which it must give `props`. It keeps its identity, or every row renders. */
export type RenderRow = (option: Option, state: RowState, props: HTMLAttributes<HTMLElement>) => ReactNode

interface ListBoxProps {
  as?: ElementType
  listProps: HTMLAttributes<HTMLElement>
  classNames: ClassNames | undefined
  rows: readonly Option[]
  hasMore: boolean
  highlight: ListHighlight
  /** The row to keep rendered and to open at. Default: the highlighted one. */
  kept?: ListHighlight
  isSelected(row: Option): boolean
  isDisabled(row: Option): boolean
  handlers: RowHandlers
  renderRow: RenderRow
  onEndReached(): void
}

/** Up to this many rows render whole. */
const SHORT_LIST = 100
/**
 * A list that has been long stays windowed down to this many, or a search would mount a hundred rows at once.
 * Not in jsdom, where a test could never scroll to the rest.
 */
const FEW_ROWS = 20
/** Pixels from the end at which the next page is asked for. */
const NEAR_END = 160

const isNearEnd = (list: Element): boolean =>
  list.scrollHeight - list.scrollTop - list.clientHeight < NEAR_END

type RowProps = Omit<RowState, 'highlighted'> &
  Pick<ListBoxProps, 'highlight' | 'handlers' | 'renderRow'> & {
    listId: string
    option: Option
    total: number
  }

const Row = /* @__PURE__ */ memo(function Row(props: RowProps) {
  const { listId, option, total, highlight, handlers, renderRow, index, selected, disabled } = props
  const highlighted = useHighlighted(highlight, (at) => at === index)
  const state = { index, highlighted, selected, disabled }
  return renderRow(option, state, optionProps(listId, option, state, total, handlers))
})

/** A listbox with its groups, windowed when it is long. */
export function ListBox({
  as: Element = 'div',
  listProps,
  rows,
  hasMore,
  highlight,
  kept = highlight,
  ...props
}: ListBoxProps): ReactElement {
  const { classNames, isSelected, isDisabled, handlers, renderRow, onEndReached } = props
  const ref = useRef<HTMLElement>(null)
  const [wasLong, setWasLong] = useState(rows.length > SHORT_LIST)
  if (!wasLong && rows.length > SHORT_LIST) setWasLong(true)
  // A page too short to scroll would never ask for the next.
  useEffect(() => {
    if (hasMore && ref.current?.clientHeight && isNearEnd(ref.current)) onEndReached()
  })

  function renderRows(
    indexes: readonly number[],
    place: (index: number, row: ReactNode, key: string) => ReactNode,
  ): ReactNode {
    const runs: { group: string | undefined; children: ReactNode[] }[] = []
    for (const index of indexes) {
      const option = rows[index]!
      const { group } = option
      if (!runs.length || runs.at(-1)!.group !== group) runs.push({ group, children: [] })
      const row = (
        <>
          {group && group !== rows[index - 1]?.group && (
            <div className={withClass('cascade-group-label', classNames?.groupLabel)} aria-hidden>
              {group}
            </div>
          )}
          <Row
            {...{ option, index, highlight, handlers, renderRow }}
            selected={isSelected(option)}
            disabled={isDisabled(option)}
            listId={listProps.id!}
            total={hasMore ? -1 : rows.length}
          />
        </>
      )
      runs.at(-1)!.children.push(place(index, row, String(option.value)))
    }
    // A search may show a group twice: for its labels, and for its name.
    const isRepeat = (position: number): boolean =>
      runs.findIndex(({ group }) => group === runs[position]!.group) < position
    return runs.map(({ group, children }, position) =>
      group ? (
        <div key={`${isRepeat(position) ? 'again' : 'group'}:${group}`} role="group" aria-label={group}>
          {children}
        </div>
      ) : (
        <Fragment key={position}>{children}</Fragment>
      ),
    )
  }

  const onScroll = (event: UIEvent): void =>
    hasMore && isNearEnd(event.currentTarget) ? onEndReached() : undefined
  return (
    <Element
      {...mergeProps({ ref, className: withClass('cascade-list', classNames?.list), onScroll }, listProps)}
    >
      {rows.length > (wasLong && hasLayout() ? FEW_ROWS : SHORT_LIST) ? (
        <WindowedRows count={rows.length} listRef={ref} kept={kept}>
          {renderRows}
        </WindowedRows>
      ) : (
        renderRows([...rows.keys()], (_, row, key) => <Fragment key={key}>{row}</Fragment>)
      )}
    </Element>
  )
}

interface MarkedTextProps {
  text: string
  search: string
  className: string | undefined
}

/**
 * A label with what the search matched marked. A browser's translator would garble pieces of words. It also replaces
 * text nodes, which React can then neither change nor remove, so other pieces come in a new element.
 */
export function MarkedText({ text, search, className }: MarkedTextProps): ReactElement {
  const parts = splitAtMatches(text, search)
  return (
    <span className={withClass('cascade-text', className)}>
      {parts.length > 1 ? (
        <span key={parts.join('\n')} translate="no">
          {parts.map((part, index) => (index % 2 ? <mark key={index}>{part}</mark> : part))}
        </span>
      ) : (
        text
      )}
    </span>
  )
}
