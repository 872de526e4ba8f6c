import type { HTMLAttributes, ReactElement } from 'react'
import type { Notice } from '../../hooks/listNotice'
import { keepFocus } from '../../hooks/web/comboboxProps'
import { visuallyHide } from '../../hooks/web/visuallyHide'

interface NoticeProps {
  notice: Notice | undefined
  retryLabel: string
  onRetry(): void
}

/** What an open list says in place of its rows, or after them. */
export function ListNotice({ notice, retryLabel, onRetry }: NoticeProps): ReactElement | null {
  if (!notice) return null
  return (
    <div className="cascade-notice" data-kind={notice.kind} onMouseDown={keepFocus}>
      <span>{notice.text}</span>
      {notice.kind === 'error' && (
        <button type="button" className="cascade-link" tabIndex={-1} onClick={onRetry}>
          {retryLabel}
        </button>
      )}
    </div>
  )
}

interface FieldMessageProps extends NoticeProps {
  regionProps: HTMLAttributes<HTMLElement>
  announcement: string
}

/** The line under a field. Its live region is always there, since one that appears with its text is not read out. */
export function FieldMessage({
  notice,
  announcement,
  regionProps,
  retryLabel,
  onRetry,
}: FieldMessageProps): ReactElement {
  return (
    <div className="cascade-message" data-kind={notice?.kind}>
      <span {...regionProps}>
        {announcement && (
          <span ref={visuallyHide} className="cascade-hidden">
            {announcement}{' '}
          </span>
        )}
        {notice && <span>{notice.text}</span>}
      </span>
      {notice?.kind === 'error' && (
        <button type="button" className="cascade-link" onClick={onRetry}>
          {retryLabel}
        </button>
      )}
    </div>
  )
}
