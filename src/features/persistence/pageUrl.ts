/** How `inUrl` reads and changes the query string. */
export interface UrlAdapter {
  /** The query string, with or without its `?`. */
  read(): string
  /** Takes the new query string without its `?`. */
  write(search: string, options: { replace: boolean }): void
  /** Calls back after Back, Forward and any other navigation. Returns how to stop. */
  subscribe(onChange: () => void): () => void
}

function writeHistory(search: string, replace: boolean, state: unknown): void {
  const url = Object.assign(new URL(location.href), { search })
  history[replace ? 'replaceState' : 'pushState'](state, '', url.href)
}

// Like `location`, these belong to the page and not to a store. Only effects set them, so a server never does.
const listeners = /* @__PURE__ */ new Set<() => void>()
let router: Omit<UrlAdapter, 'subscribe'> | undefined

/** The page's query string: its router's while one is connected, and otherwise the History API's. */
export const pageUrl: UrlAdapter = {
  read: () => (router ? router.read() : location.search),
  write: (search, options) =>
    router ? router.write(search, options) : writeHistory(search, options.replace, history.state),
  subscribe(onChange) {
    const onPopState = (): unknown => router ?? onChange()
    addEventListener('popstate', onPopState)
    listeners.add(onChange)
    return () => {
      removeEventListener('popstate', onPopState)
      listeners.delete(onChange)
    }
  },
}

/** A link whose handler only opens a dialog looks like one to a slow page, so the wait must end. */
const LONGEST_WAIT = 30_000

/** Without the fragment, unless that is a hash router's path. */
const pageOf = (href: string): string => href.replace(/#(?!\/).*/, '')

/** Tells of a link that a router has taken over, which few routers do until its page is there. */
function watchLinks(onGivenUp: () => void) {
  let click: { event: Event; from: string } | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  /** The link has arrived, or has been overruled. */
  function forget(): void {
    click = undefined
    clearTimeout(timer)
  }
  function onClick(event: MouseEvent): void {
    const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement)
    if (!link?.href || pageOf(link.href) === pageOf(location.href)) return
    forget()
    click = { event, from: location.href }
    timer = setTimeout(() => {
      forget()
      onGivenUp()
    }, LONGEST_WAIT)
  }
  addEventListener('click', onClick, true)

  return {
    /** The URL at which the link was clicked. */
    followedFrom: () => (click?.event.defaultPrevented ? click.from : undefined),
    forget,
    stop() {
      forget()
      removeEventListener('click', onClick, true)
    },
  }
}

/** Goes to a query string, given without its `?`. If it returns a promise, the next call waits for that. */
export type Navigate = (search: string, options: { replace: boolean }) => unknown

/** What a router can tell beside its query string. */
export interface RouterStatus {
  /** The path that it shows. Default: `location.pathname`. */
  pathname?: string
  /** It is on its way to a location, which an automatic choice must not cancel. */
  isNavigating?: boolean
}

/** A component that has connected the router, as of its last render. */
interface RouterUser extends RouterStatus {
  navigate?: Navigate
  /** The path that it showed, whether the router told it or not. */
  shownPath?: string
}

/** Next.js follows a history entry that has no state, without asking the server for the page again. */
const pushWithoutState: Navigate = (search, { replace }) => writeHistory(search, replace, null)

/** Routers differ in how they spell one query string. */
const normalize = (search: string): string => String(new URLSearchParams(search))

const users = /* @__PURE__ */ new Set<RouterUser>()
let connection: ReturnType<typeof createConnection> | undefined

function createConnection() {
  let shown: string | undefined
  /** The browser's path when the router last arrived somewhere. It changes first, while a lazy page loads. */
  let arrivedAt: string | undefined
  /** What the URL will be once the router has caught up. */
  let current = ''
  /** Query strings that the router has been sent and has yet to show. */
  let sent: string[] = []
  /** The writes that wait their turn. */
  let queued: Parameters<Navigate>[] = []
  // A form can write as it mounts, before the router above it is listening.
  let phase: 'starting' | 'ready' | 'writing' = 'starting'
  /** The router has shown a location that the instances have yet to hear of. Most of its renders show none. */
  let hasNews = false
  const links = watchLinks(() => void writeNext())

  function isLeaving(): boolean {
    const from = links.followedFrom()
    // Without its `pathname`, a router may arrive at a page and say nothing, so a new URL must count as the arrival.
    return [...users].some(
      ({ pathname, isNavigating }) =>
        isNavigating || (pathname ? from || location.pathname !== arrivedAt : from === location.href),
    )
  }

  /** One navigation must end before the next begins, or the router drops it. Only the user may cut one short. */
  async function writeNext(isUsersChoice = false): Promise<void> {
    // The event that caused the write may go on to follow a link.
    await Promise.resolve()
    if (phase !== 'ready' || !queued.length || (isLeaving() && !isUsersChoice)) return
    const [search, options] = queued.shift()!
    const navigate = [...users].at(-1)?.navigate ?? pushWithoutState
    links.forget()
    phase = 'writing'
    sent.push(normalize(search))
    try {
      await navigate(search, options)
    } finally {
      phase = 'ready'
      void writeNext()
    }
  }

  router = {
    read: () => current,
    write(search, options) {
      current = search
      queued.push([search, options])
      void writeNext(!options.replace)
    },
  }

  return {
    rendered(user: RouterUser, search: string, { navigate, pathname, isNavigating }: RouterUser): void {
      const shownPath = pathname ?? location.pathname
      const isNewPage = shownPath !== (user.shownPath ?? shownPath)
      const hasStopped = Boolean(user.isNavigating) && !isNavigating
      Object.assign(user, { navigate, pathname, isNavigating, shownPath })

      const before = shown
      shown = normalize(search)
      const hasMoved = shown !== before
      const isCutShort = hasStopped && !hasMoved && phase === 'ready' && (sent.at(-1) ?? shown) !== shown
      const index = sent.indexOf(shown)
      if (hasMoved) sent = sent.slice(index + 1)
      // A link, Back or Forward, which overrules the choices that were on their way.
      const isOverruled = isNewPage || isCutShort || (hasMoved && index < 0)
      if (isOverruled) {
        current = search
        queued = []
      }
      if (isOverruled || hasMoved) hasNews = true
      if (isOverruled || hasStopped) links.forget()
      if (isNewPage || hasMoved) arrivedAt = location.pathname
      if (shown === normalize(current) && !queued.length) sent = []
    },
    settled() {
      if (phase === 'starting') phase = 'ready'
      if (hasNews) listeners.forEach((listener) => listener())
      hasNews = false
      void writeNext()
    },
    disconnect(user: RouterUser): void {
      users.delete(user)
      if (users.size) return
      queued = []
      links.stop()
      router = connection = undefined
    },
  }
}

/**
 * Puts a router in the History API's place, until all who connected it have disconnected.
 * It may show a navigation only some time after it is asked for one, as React's routers do.
 */
export function connectRouter() {
  const shared = (connection ??= createConnection())
  const user: RouterUser = {}
  users.add(user)
  return {
    /** Tells it what the router shows, before any field's effect reads the URL. */
    rendered: (search: string, latest: RouterUser) => shared.rendered(user, search, latest),
    /** Tells it that the fields of a page that was left have let go of the URL. */
    settled: shared.settled,
    disconnect: () => shared.disconnect(user),
  }
}
