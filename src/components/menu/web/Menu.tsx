import {
  Fragment,
  type ButtonHTMLAttributes,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
} from 'react'
import { actionOf, submenuId, type MenuAction, type MenuItem } from '../menu'
import { Surround } from '../../base/surroundings'
import type { ElementProps } from '../../field/web/comboboxProps'
import { mergeProps, withClass, type ClassNames } from '../../base/web/elementProps'
import { useWebMenu, type MenuHandle, type UseMenuOptions } from './useMenu'
import type { Parts } from '../../popup/web/parts'
import type { PopupPlacement } from '../../popup/web/followAnchor'
import { Popup } from '../../popup/web/Popup'

/** What `Menu` takes. */
export interface MenuProps extends Omit<UseMenuOptions, 'parent'> {
  /** The name of the menu, and the text of its button. */
  label: string
  /** The button's content in place of the label, or a function that renders your own trigger or area. */
  trigger?: ReactNode | ((props: ElementProps<ButtonHTMLAttributes<HTMLElement>>) => ReactNode)
  /** Renders an item that has an `href`, such as with a router's link. */
  renderLink?: (props: HTMLAttributes<HTMLElement> & { href: string }) => ReactNode
  /** Where it prefers to be. It flips and shifts to stay in view. Default: `bottom-start`. */
  placement?: PopupPlacement
  /** For the button. */
  className?: string
  /** A class for each part, such as `button`, `menu` or `option`. */
  classNames?: ClassNames
  /** For the floating box. */
  popupProps?: HTMLAttributes<HTMLDivElement>
  /** In place of `items`: a panel of any content. */
  children?: ReactNode | ((menu: MenuHandle) => ReactNode)
}

type BoxProps = Omit<MenuProps, 'label'> & { handle: MenuHandle; parts: Parts }

const itemContent = ({ icon, label, hint }: MenuAction, classNames: ClassNames | undefined): ReactElement => (
  <>
    {icon && (
      <span className={withClass('cascade-icon', classNames?.icon)} aria-hidden>
        {icon}
      </span>
    )}
    <span className={withClass('cascade-text', classNames?.text)}>{label}</span>
    {hint && <span className={withClass('cascade-hint', classNames?.hint)}>{hint}</span>}
  </>
)

function Submenu({ item, index, box }: { item: MenuAction; index: number; box: BoxProps }): ReactElement {
  const { handle: parent, renderLink, classNames } = box
  const { items, label, disabled } = item
  const { handle, parts } = useWebMenu({ id: submenuId(parent.id, index), items, label, disabled, parent })
  return (
    <>
      <div
        className={withClass('cascade-option', classNames?.option)}
        {...handle.getTriggerProps(parent.getItemProps({ index }) as object)}
      >
        {itemContent(item, classNames)}
      </div>
      <MenuBox {...{ handle, parts, items, renderLink, classNames }} placement="inline-end" />
    </>
  )
}

function renderItems(items: readonly MenuItem[], box: BoxProps): ReactNode[] {
  const { handle, renderLink, classNames } = box
  return items.map((entry, index) => {
    const item = actionOf(entry)
    if (item?.items) return <Submenu key={index} {...{ item, index, box }} />
    const { href, ...props } = handle.getItemProps({
      index,
      className: item
        ? withClass('cascade-option', classNames?.option)
        : withClass('cascade-separator', classNames?.separator),
      children: item && itemContent(item, classNames),
    })
    if (href === undefined) return <div key={index} {...props} />
    return renderLink ? (
      <Fragment key={index}>{renderLink({ ...props, href })}</Fragment>
    ) : (
      <a key={index} href={href} {...props} />
    )
  })
}

function MenuBox(props: BoxProps): ReactElement {
  const { handle, parts, items, children, placement, popupProps, classNames } = props
  const { open, point } = handle
  const className = items
    ? withClass('cascade-menu', classNames?.menu)
    : withClass('cascade-panel', classNames?.panel)
  return (
    <Popup {...popupProps} {...{ open, point, parts, placement, classNames }} data-menu="">
      {open && (
        <Surround parentMenu={handle.id}>
          <div {...handle.getMenuProps({ className })}>
            {items ? renderItems(items, props) : typeof children === 'function' ? children(handle) : children}
          </div>
        </Surround>
      )}
    </Popup>
  )
}

/** A menu of actions, links, checkbox and radio items and submenus, a context menu, or a panel of any content. */
export function Menu(props: MenuProps): ReactElement {
  const { label, trigger, contextMenu, className, classNames } = props
  const { handle, parts } = useWebMenu(props)
  const Trigger = contextMenu ? 'div' : 'button'
  const own = contextMenu
    ? { tabIndex: 0 }
    : {
        className: withClass('cascade-button', classNames?.button),
        'aria-label': trigger ? label : undefined,
      }
  return (
    <>
      {typeof trigger === 'function' ? (
        trigger(handle.getTriggerProps({ className }))
      ) : (
        <Trigger {...handle.getTriggerProps(mergeProps(own, { className }))}>{trigger ?? label}</Trigger>
      )}
      <MenuBox {...props} handle={handle} parts={parts} />
    </>
  )
}
