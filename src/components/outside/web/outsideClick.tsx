import {
  Component,
  useCallback,
  useEffect,
  useMemo,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react'
import { addLayer, nextOrder } from '../../../features/dismiss/layers'
import {
  checkHandler,
  outsideLayer,
  type OutsideHandler,
  type OutsideOptions,
  type Targets,
} from '../../../features/dismiss/watchOutside'
import { useLatest } from '../../base/commitHooks'
import { reactPath, rendersSomething } from '../../base/web/reactPath'

/** What `useOutsideClick` and `ClickAway` take. */
export interface OutsideClickOptions extends OutsideOptions {
  /** Default: `true`. Turning it off and on also arms `once` again. */
  enabled?: boolean
  /** Children rendered through a portal count as inside. Default: `true`. */
  portals?: boolean
}

/**
 * Calls `handler` for a press outside `targets`. It needs no store.
 * Returns a ref callback whose element is inside too, so `targets` can be `null`.
 */
export function useOutsideClick(
  targets: Targets,
  handler: OutsideHandler,
  options: OutsideClickOptions = {},
): (element: Element | null) => void {
  if (process.env.NODE_ENV !== 'production') checkHandler(handler)
  const { enabled = true, portals, once, root } = options
  const element = useRef<Element | null>(null)
  const [spent, setSpent] = useState(false)
  useEffect(() => setSpent(false), [enabled])

  const dismiss: OutsideHandler = (event, reason) => {
    if (once) setSpent(true)
    handler(event, reason)
  }
  const layer = useLatest(
    outsideLayer([targets, element], dismiss, options, (path) => reactPath(path, portals)),
  )
  const active = enabled && !spent
  const order = useMemo(() => (active ? nextOrder() : undefined), [active])
  useEffect(() => {
    if (order !== undefined) return addLayer(root ?? document, () => layer.current, order)
  }, [order, root, layer])
  return useCallback((node) => void (element.current = node), [])
}

/** What `ClickAway` takes. */
export interface ClickAwayProps extends OutsideClickOptions {
  /** Called with the event and the reason. */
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
export function ClickAway({ onClickAway, children, ...options }: ClickAwayProps): ReactElement {
  const boundary = useRef<Boundary>(null)
  // Nothing is outside children that are not on the page.
  const target = (): Targets =>
    boundary.current && rendersSomething(boundary.current) ? (boundary as Targets) : null
  useOutsideClick(target, onClickAway, options)
  return <Boundary ref={boundary}>{children}</Boundary>
}
