/** Tells of a link that a router has taken over, which few routers do until its page is there. */
export interface Links {
  /** The URL at which the link was clicked. */
  followedFrom(): string | undefined
  /** The link has arrived, or has been overruled. */
  forget(): void
  stop(): void
}

/** A link whose handler only opens a dialog looks like one to a slow page, so the wait must end. */
const LONGEST_WAIT = 30_000

/** Without the fragment, unless that is a hash router's path. */
const pageOf = (href: string): string => href.replace(/#(?!\/).*/, '')

export function watchLinks(onGivenUp: () => void): Links {
  let click: { event: Event; from: string } | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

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
    followedFrom: () => (click?.event.defaultPrevented ? click.from : undefined),
    forget,
    stop() {
      forget()
      removeEventListener('click', onClick, true)
    },
  }
}
