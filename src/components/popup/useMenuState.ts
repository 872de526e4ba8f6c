import { useEffect, useId, useRef, useState } from 'react'
import { useSelector } from '../base/storeHooks'
import { menuSlice, selectMenu, type MenuReason, type OpenMenu } from '../../features/menu/menuSlice'
import { useConnection } from '../cascade/useConnection'
import { useSurroundings } from '../base/surroundings'
import type { OpenProps } from './opener'
import { useLatest } from '../base/commitHooks'

type Details = Omit<OpenMenu, 'id'> & { parent?: string }

/** What a controlled menu has asked its owner for. */
type Request = Details & { open: boolean; reason: MenuReason }

/** One menu's entry in `menuSlice`, as its owner's props overrule it. */
export interface MenuEntry extends OpenMenu {
  open: boolean
  /** It has asked its owner to open it, and is waiting. */
  opening: boolean
  show(reason: MenuReason, details?: Details): void
  hide(reason: MenuReason): void
}

const { menuOpened, menuClosed, searchChanged } = menuSlice.actions

type MenuProps = OpenProps & { disabled?: boolean; readOnly?: boolean }
/** Follows each real opening and closing, and no jump in DevTools. */
type OnToggled = (open: boolean, reason: MenuReason, atMount: boolean) => void

/** One menu's place in `menuSlice`. */
export function useMenuState(props: MenuProps, onToggled?: OnToggled): MenuEntry {
  const generatedId = useId()
  const { id = generatedId } = props
  const entry = useSelector((root) => selectMenu(root, id))
  return useMenuEntry(id, entry, props, onToggled)
}

/** As `useMenuState`, for a caller that selects the menu's entry along with other state. */
export function useMenuEntry(
  id: string,
  entry: OpenMenu | undefined,
  props: MenuProps,
  onToggled?: OnToggled,
): MenuEntry {
  const { store, connection } = useConnection()
  const { open: controlled } = props
  const parent = useSurroundings().parentMenu
  const [request, setRequest] = useState<Request>()
  const latest = useLatest({ props, onToggled, request })
  const mounting = useRef(true)

  useEffect(() => {
    const stop = connection.watchMenu(id, (open, reason) => {
      const { props, onToggled } = latest.current
      onToggled?.(open, reason, mounting.current)
      if (props.open !== open) props.onOpenChange?.(open, reason)
    })
    return () => {
      stop()
      if (!selectMenu(store.getState(), id) || connection.isTimeTravelling()) return
      // StrictMode mounts again at once, and then the menu stays.
      queueMicrotask(
        () => connection.isMenuWatched(id) || store.dispatch(menuClosed({ id, reason: 'unmount' })),
      )
    }
  }, [store, connection, id, latest])

  const locked = Boolean(props.disabled || props.readOnly)
  // It would spring open again when it is enabled.
  const stranded = locked && entry !== undefined && !controlled
  useEffect(() => {
    const { props, request } = latest.current
    const isLive = !connection.isTimeTravelling()
    const wanted = controlled ?? ((mounting.current && props.defaultOpen && isLive) || undefined)
    if (wanted !== undefined && wanted !== Boolean(selectMenu(store.getState(), id))) {
      const { open, ...details } = request?.open === wanted ? request : { open: wanted, reason: undefined }
      store.dispatch(
        open ? menuOpened({ id, parent, ...details }) : menuClosed({ id, reason: details.reason }),
      )
      // Text that was typed while it was closing belongs to the opening that comes next.
      if (open || !request?.open) setRequest(undefined)
    } else if (stranded && isLive) store.dispatch(menuClosed({ id }))
    mounting.current = false
  }, [store, connection, id, parent, controlled, stranded, latest])

  const asked = request?.open && !locked && controlled !== undefined ? request : undefined

  return {
    id,
    search: asked?.search ?? entry?.search,
    point: entry?.point,
    open: !locked && (controlled ?? entry !== undefined),
    opening: asked !== undefined && !entry,
    show(reason, details = {}) {
      const { search } = details
      const overrules = controlled && request
      if (controlled === false || overrules)
        setRequest({ search: asked?.search, ...details, open: true, reason })
      if (controlled === false || (overrules && !request.open)) props.onOpenChange?.(true, reason)
      if (controlled === false) return
      if (search !== undefined && selectMenu(store.getState(), id))
        store.dispatch(searchChanged({ id, search }))
      else store.dispatch(menuOpened({ id, ...details, parent: parent ?? details.parent, reason }))
    },
    hide(reason) {
      if (controlled || asked) {
        setRequest({ open: false, reason })
        props.onOpenChange?.(false, reason)
      } else if (selectMenu(store.getState(), id)) store.dispatch(menuClosed({ id, reason }))
    },
  }
}
