import { Component, useRef, type ReactElement, type ReactNode } from 'react'
import type { OutsideHandler } from '../../features/dismiss/watchOutside'
import { reactPath } from '../../hooks/web/reactPath'
import { useOutsideClick, type OutsideClickOptions } from '../../hooks/web/useOutsideClick'

/** What `ClickAway` takes. */
export interface ClickAwayProps extends OutsideClickOptions {
  onClickAway: OutsideHandler
  /** Any children: they need no ref, and get no wrapper. */
  children?: ReactNode
}

/** Renders no element, yet has an instance that can be found among an event's ancestors in React's tree. */
class Boundary extends Component<{ children?: ReactNode }> {
  override render(): ReactNode {
    return this.props.children
  }
}

/** Calls `onClickAway` for a press outside its children. It needs no store. */
export function ClickAway({
  onClickAway,
  children,
  isOutside,
  portals = true,
  ...options
}: ClickAwayProps): ReactElement {
  const boundary = useRef<Boundary>(null)
  useOutsideClick(null, onClickAway, {
    ...options,
    portals,
    isOutside(event, notExcepted) {
      // A window's blur has no path to the iframe that took focus.
      const path = event.type === 'blur' ? [document.activeElement] : event.composedPath()
      const outside = notExcepted && !reactPath(path, portals).includes(boundary.current)
      return isOutside?.(event, outside) ?? outside
    },
  })
  return <Boundary ref={boundary}>{children}</Boundary>
}
