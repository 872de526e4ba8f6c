import { Fragment, isValidElement, type ReactElement, type ReactNode } from 'react'
import { withClass, type ClassNames } from '../../base/web/classNames'

function dropBox(element: HTMLElement | null): void {
  if (element) element.style.display = 'contents'
}

/**
 * What `renderValue` has made, in new nodes for each label. A browser's translator replaces text nodes, which React
 * can then neither change nor remove, except with an element around them.
 */
export function renewedFor(label: string | undefined, content: ReactNode): ReactNode {
  if (!content || typeof content !== 'object') return content
  return isValidElement(content) && typeof content.type === 'string' ? (
    <Fragment key={label}>{content}</Fragment>
  ) : (
    <span key={label} ref={dropBox}>
      {content}
    </span>
  )
}

interface ValueOverlayProps {
  classNames: ClassNames | undefined
  children: ReactNode
}

/** What `renderValue` makes, laid over a search box that shows the value. The box keeps the label for screen readers. */
export const ValueOverlay = ({ classNames, children }: ValueOverlayProps): ReactElement => (
  <span className={withClass('cascade-value', classNames?.value)} aria-hidden>
    {children}
  </span>
)
