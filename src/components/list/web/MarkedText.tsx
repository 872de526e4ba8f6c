import type { ReactElement } from 'react'
import { splitAtMatches } from '../../../features/search/splitAtMatches'
import { withClass } from '../../base/web/classNames'

interface MarkedTextProps {
  text: string
  search: string
  className: string | undefined
}

/**
 * A label with what the search matched marked. A browser's translator would garble pieces of words. It also replaces
 * text nodes, which React can then neither change nor remove, so other pieces come in a new element.
 */
export function MarkedText({ text, search, className }: MarkedTextProps): ReactElement {
  const parts = splitAtMatches(text, search)
  return (
    <span className={withClass('cascade-text', className)}>
      {parts.length > 1 ? (
        <span key={parts.join('\n')} translate="no">
          {parts.map((part, index) => (index % 2 ? <mark key={index}>{part}</mark> : part))}
        </span>
      ) : (
        text
      )}
    </span>
  )
}
