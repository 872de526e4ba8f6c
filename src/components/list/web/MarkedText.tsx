import { createElement, type ReactElement } from 'react'
import { splitAtMatches } from '../../../features/search/splitAtMatches'
import { withClass } from '../../base/web/classNames'

interface MarkedTextProps {
  text: string
  search: string
  className: string | undefined
}

/**
 * A label with what the search matched marked. A browser's translator replaces text nodes, and React then fails on
 * any that is not its element's only child. So each piece has an element. Pieces of words cannot be translated.
 */
export function MarkedText({ text, search, className }: MarkedTextProps): ReactElement {
  const parts = splitAtMatches(text, search)
  const pieces =
    parts.length > 1 &&
    parts.map(
      (part, index) =>
        part && createElement(index % 2 ? 'mark' : 'span', { key: `${index} ${search}` }, part),
    )
  return (
    <span className={withClass('cascade-text', className)} translate={pieces ? 'no' : undefined}>
      {pieces || text}
    </span>
  )
}
