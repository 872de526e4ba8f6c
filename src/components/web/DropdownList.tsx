import type { ElementType, HTMLAttributes, ReactElement, ReactNode } from 'react'
import { keepFocus } from '../../hooks/web/comboboxProps'
import { mergeProps } from '../../hooks/web/mergeProps'
import type { DropdownInternals } from '../../hooks/web/useDropdown'
import type { PopupPlacement } from './followAnchor'
import { ListBox, type RenderRow } from './ListBox'
import { FieldMessage, ListNotice } from './Notices'
import { Popup } from './Popup'

/** Where and how a list floats. */
export interface ListOptions {
  /** Where it prefers to be. It flips and shifts to stay in view. Default: `bottom-start`. */
  placement?: PopupPlacement
  /** For the floating box around the list. */
  popupProps?: HTMLAttributes<HTMLDivElement>
}

interface DropdownListProps extends ListOptions {
  dropdown: DropdownInternals
  renderRow: RenderRow
  as?: ElementType
  listProps?: object
  /** Options written out by hand, in place of the rows. */
  children?: ReactNode
}

export function DropdownList({
  dropdown,
  renderRow,
  as: As = 'div',
  listProps,
  placement,
  popupProps,
  children,
}: DropdownListProps): ReactElement {
  const { handle, state, box, handlers, onEndReached } = dropdown
  const { open, rows, highlight, isSelected, isDisabled } = state
  return (
    <Popup onMouseDown={keepFocus} {...popupProps} open={open} parts={box.parts} placement={placement}>
      {open && (
        <>
          {children ? (
            <As {...mergeProps({ className: 'cascade-list' }, handle.getListProps(listProps))}>{children}</As>
          ) : (
            <ListBox
              {...{ rows, isSelected, isDisabled, handlers, renderRow, onEndReached }}
              as={As}
              listProps={handle.getListProps(listProps)}
              hasMore={Boolean(state.field.level?.more)}
              highlightedIndex={highlight.index}
              revealIndex={highlight.byPointer ? -1 : highlight.index}
            />
          )}
          <ListNotice notice={handle.notice} retryLabel={state.messages.retry} onRetry={handle.retry} />
        </>
      )}
    </Popup>
  )
}

export function DropdownMessage({
  dropdown: { handle, state, box },
}: {
  dropdown: DropdownInternals
}): ReactElement {
  return (
    <FieldMessage
      notice={handle.message}
      announcement={handle.announcement}
      regionProps={handle.getMessageProps()}
      retryLabel={state.messages.retry}
      onRetry={() => {
        // The button is about to go.
        box.parts.control()?.focus()
        handle.retry()
      }}
    />
  )
}
