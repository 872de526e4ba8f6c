import { useMemo, useState, type ElementType, type ReactElement, type ReactNode } from 'react'
import { isRowDisabled, isRowSelected } from '../../../features/dropdown/rows'
import type { Option } from '../../../features/options/option'
import { countTexts, type Messages } from '../../base/messages'
import { keepFocus } from '../../field/web/comboboxProps'
import { dropdownListProps, isInUse, rowHandlers, useOpenList } from './useDropdown'
import { flag, mergeProps, visuallyHide, withClass } from '../../base/web/elementProps'
import type { WebDropdown } from './webDropdown'
import { ListBox, MarkedText, type RenderRow } from '../../list/web/ListBox'
import { FieldMessage, ListNotice, LiveMessage } from '../../field/web/Notices'
import { useClientLayoutEffect } from '../../base/commitHooks'
import { fitToAnchor, Popup, type ListOptions } from '../../popup/web/Popup'

/** What the rows show their options with. */
export interface RowLook {
  search: string
  optionClass: string
  textClass: string | undefined
  hintClass: string | undefined
  counting: Messages | undefined
}

/** It keeps its identity, and so spares the rows a render, though `classNames` may be a new object each time. */
export function useRowLook({ classNames, search: typed = '', counting }: WebDropdown): RowLook {
  const { option, text: textClass, hint: hintClass } = classNames ?? {}
  const search = typed.trim()
  return useMemo(
    () => ({ search, optionClass: withClass('cascade-option', option), textClass, hintClass, counting }),
    [search, option, textClass, hintClass, counting],
  )
}

/** An option's label and, in a facet, its count. As an image, the bare number can be given words. */
export function optionContent(option: Option, look: RowLook): ReactElement {
  const label = <MarkedText text={option.label} search={look.search} className={look.textClass} />
  const count = countTexts(option, look.counting)
  if (!count) return label
  const className = withClass('cascade-hint', look.hintClass)
  return (
    <>
      {label}{' '}
      <span className={className} role="img" aria-label={count.spoken} translate="no">
        {count.shown}
      </span>
    </>
  )
}

interface DropdownListProps extends ListOptions {
  dropdown: WebDropdown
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
  const { open, highlight, classNames, send } = dropdown
  const [handlers] = useState(() => rowHandlers(send))
  const merged = mergeProps(dropdownListProps(dropdown), listProps)
  return (
    <Popup
      onMouseDown={keepFocus}
      data-empty={flag(open && !dropdown.list.rows.length && !dropdown.notice)}
      {...popupProps}
      {...{ open, placement, classNames }}
      parts={dropdown.parts}
      prepare={fitToAnchor}
    >
      {open && (
        <>
          {children ? (
            <As {...mergeProps({ className: withClass('cascade-list', classNames?.list) }, merged)}>
              {children}
            </As>
          ) : (
            <ListBox
              {...{ highlight, handlers, renderRow, classNames }}
              as={As}
              listProps={merged}
              rows={dropdown.list.rows}
              isSelected={(row) => isRowSelected(dropdown, row)}
              isDisabled={(row) => isRowDisabled(dropdown, row)}
              hasMore={dropdown.hasMore}
              onEndReached={() => send({ type: 'endReached' })}
            />
          )}
          <ListNotice
            classNames={classNames}
            notice={dropdown.notice}
            retryLabel={dropdown.messages.retry}
            onRetry={dropdown.actions.retry}
          />
        </>
      )}
    </Popup>
  )
}

function OpenList({ dropdown }: { dropdown: WebDropdown }): null {
  useOpenList(dropdown)
  return null
}

/** What only an open list needs. It goes after the markup, whose refs it uses. */
export const renderOpenList = (dropdown: WebDropdown): ReactElement | false =>
  isInUse(dropdown) && <OpenList dropdown={dropdown} />

export const renderFormInputs = ({ formInputs }: WebDropdown): ReactElement[] | false =>
  formInputs.length > 0 && formInputs.map((props, index) => <input key={index} {...props} />)

export function renderMessage(dropdown: WebDropdown, omitsEmpty?: boolean): ReactElement {
  const { parts } = dropdown
  return (
    <FieldMessage
      field={dropdown}
      classNames={dropdown.classNames}
      omitsEmpty={omitsEmpty}
      regionRef={parts.ref('message')}
      onRetry={() => {
        // The button is about to go.
        parts.control()?.focus()
        dropdown.actions.retry()
      }}
    />
  )
}

/** What an app's own markup is given: the form inputs, the open list's effects and, unless it has one, a live region. */
export function UnseenParts({ dropdown }: { dropdown: WebDropdown }): ReactElement {
  const { id, name, announcement, speech, message, parts } = dropdown
  const [lacksRegion, setLacksRegion] = useState(false)
  useClientLayoutEffect(() => setLacksRegion(!parts.elements.message))
  return (
    <>
      {renderFormInputs(dropdown)}
      {lacksRegion && (
        <span ref={visuallyHide}>
          <LiveMessage {...{ id, announcement, speech }} label={name} text={message?.text} />
        </span>
      )}
      {renderOpenList(dropdown)}
    </>
  )
}
