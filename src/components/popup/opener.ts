import { menuSlice, selectMenu, type MenuReason, type OpenMenu } from '../../features/menu/menuSlice'
import type { Host, Rendering } from './controller'

/** The props of anything that opens. */
export interface OpenProps {
  /** Names the menu, so that `menuSlice.actions` can open and close it from anywhere. */
  id?: string
  /** Controls whether it is open. */
  open?: boolean
  /** Opens it on mount. */
  defaultOpen?: boolean
  /** Called when it opens or closes or, if it is controlled, when it should. */
  onOpenChange?: (open: boolean, reason: MenuReason) => void
}

type OpenerProps = OpenProps & { disabled?: boolean; readOnly?: boolean }

type Details = Omit<OpenMenu, 'id'> & { parent?: string }

/** What a controlled menu has asked its owner for. */
type Request = Details & { open: boolean; reason: MenuReason }

/** One menu's entry in `menuSlice`, as its owner's props overrule it. */
export interface MenuEntry extends OpenMenu {
  open: boolean
  /** It has asked its owner to open it, and is waiting. */
  opening: boolean
  /** It is disabled or read-only. */
  locked: boolean
  parent: string | undefined
  isInStore: boolean
  request: Request | undefined
}

interface Opened {
  props: OpenerProps
  menu: MenuEntry
}

/** Opens and closes one menu, through `menuSlice` or through an owner who controls it. */
export interface Opener {
  /** For the snapshot's `menu`. */
  entryOf(rendering: Rendering<OpenerProps>, stored: OpenMenu | undefined, id?: string): MenuEntry
  show(reason: MenuReason, details?: Details): void
  hide(reason: MenuReason): void
}

export const menuIdOf = ({ props, generatedId }: Rendering<OpenProps>): string => props.id ?? generatedId

const { menuOpened, menuClosed, searchChanged } = menuSlice.actions

const asksToOpen = (request: Request | undefined, locked: boolean, { open }: OpenProps): boolean =>
  Boolean(request?.open) && !locked && open !== undefined

/** `onToggled` follows each real opening and closing, and no jump in DevTools. */
export function createOpener(
  host: Host<Opened>,
  onToggled?: (open: boolean, reason: MenuReason, atMount: boolean) => void,
): Opener {
  let request: Request | undefined
  let isMounting = true
  const isInStore = (id: string): boolean => Boolean(selectMenu(host.connected.store.getState(), id))

  function setRequest(next: Request | undefined): void {
    if (next === request) return
    request = next
    host.render()
  }

  function watch(id: string): () => void {
    const { store, connection } = host.connected
    const stop = connection.watchMenu(id, (open, reason) => {
      const { props } = host.latest
      onToggled?.(open, reason, isMounting)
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
  }

  /** Brings the store into line with the props. One that is `stranded` would spring open when it is enabled again. */
  function obey(
    id: string,
    parent: string | undefined,
    controlled: boolean | undefined,
    stranded: boolean,
  ): void {
    const { store, connection } = host.connected
    const { props, menu } = host.latest
    const isLive = !connection.isTimeTravelling()
    const wanted = controlled ?? ((isMounting && props.defaultOpen && isLive) || undefined)
    if (wanted !== undefined && wanted !== isInStore(id)) {
      const { open, ...details } =
        menu.request?.open === wanted ? menu.request : { open: wanted, reason: undefined }
      store.dispatch(
        open ? menuOpened({ id, parent, ...details }) : menuClosed({ id, reason: details.reason }),
      )
      // Text that was typed while it was closing belongs to the opening that comes next.
      if (open || !menu.request?.open) setRequest(undefined)
    } else if (stranded && isLive) store.dispatch(menuClosed({ id }))
    isMounting = false
  }

  host.follow(({ menu }: Opened) => [menu.id], watch)
  host.follow(
    ({ menu, props }: Opened) => [
      menu.id,
      menu.parent,
      props.open,
      menu.locked && menu.isInStore && !props.open,
    ],
    obey,
  )

  return {
    entryOf(rendering, stored, id = menuIdOf(rendering)) {
      const { props } = rendering
      const locked = Boolean(props.disabled || props.readOnly)
      const isAsking = asksToOpen(request, locked, props)
      return {
        id,
        search: (isAsking ? request?.search : undefined) ?? stored?.search,
        point: stored?.point,
        open: !locked && (props.open ?? stored !== undefined),
        opening: isAsking && !stored,
        locked,
        parent: rendering.surroundings.parentMenu,
        isInStore: stored !== undefined,
        request,
      }
    },
    show(reason, details = {}) {
      const { props, menu } = host.latest
      const { id, request: earlier } = menu
      // An owner who has yet to answer a request to close must hear that it is wanted open after all.
      if (props.open === false || (props.open && earlier)) {
        const search = asksToOpen(earlier, menu.locked, props) ? earlier?.search : undefined
        setRequest({ search, ...details, open: true, reason })
        if (!props.open || !earlier?.open) props.onOpenChange?.(true, reason)
        if (!props.open) return
      }
      const { search } = details
      host.connected.store.dispatch(
        search !== undefined && isInStore(id)
          ? searchChanged({ id, search })
          : menuOpened({ id, ...details, parent: menu.parent ?? details.parent, reason }),
      )
    },
    hide(reason) {
      const { props, menu } = host.latest
      if (props.open || asksToOpen(menu.request, menu.locked, props)) {
        setRequest({ open: false, reason })
        props.onOpenChange?.(false, reason)
      } else if (isInStore(menu.id)) host.connected.store.dispatch(menuClosed({ id: menu.id, reason }))
    },
  }
}
