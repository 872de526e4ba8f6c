import type { ReactElement, ReactNode, Ref } from 'react'
import { visuallyHide, withClass, type ClassNames } from '../../base/web/elementProps'
import type { Messages, Notice } from '../../base/messages'
import { keepFocus, messageId } from './comboboxProps'
import type { Speech } from './speech'

export interface LiveMessageProps {
  /** The field's id and its label. */
  id: string
  label: string
  announcement: string
  speech: Speech
  regionRef?: Ref<HTMLElement>
  /** Nothing refers to a message without text, so that needs no element. */
  omitsEmpty?: boolean
}

const announcementId = (id: string): string => `${id}-announcement`

/** For the `aria-describedby` of a field that has a `LiveMessage`: what that has to say, and then the other ids. */
export function describedBy(
  field: Pick<LiveMessageProps, 'id' | 'speech'>,
  ...others: (string | undefined)[]
): string | undefined {
  const { describes, news } = field.speech
  const own = describes
    ? [news.announcement && announcementId(field.id), news.message && messageId(field)]
    : []
  return [...own, ...others].filter(Boolean).join(' ') || undefined
}

/** Tells a user who cannot see the button beside a failure that it is there. */
const withRetry = (failure: string, retryLabel: string): string =>
  `${failure}${/\p{P}$/u.test(failure) ? '' : '.'} ${retryLabel}`

const unseen = (text: string, id?: string): ReactNode =>
  text && (
    <span key={text} id={id} ref={visuallyHide} className="cascade-hidden">
      {text}
    </span>
  )

/**
 * A field's message and its live region, which is always there, since one that appears with its text is not read
 * out. Each sentence is one new element: Orca reads several in any order, and an edited one only in part.
 */
export function LiveMessage({
  id,
  label,
  announcement,
  speech,
  regionRef,
  omitsEmpty,
  text = '',
  retryLabel,
}: LiveMessageProps & { text: string | undefined; retryLabel?: string }): ReactElement {
  const { live, turn } = speech
  // `aria-atomic` also keeps these spans in the accessibility tree, whether or not anything refers to them.
  const message = (text || !omitsEmpty) && (
    <span id={messageId({ id, speech })} aria-atomic>
      {text}
    </span>
  )
  const sentence = text && (
    <span key={turn} aria-atomic>
      {/* Focus may be on another field. */}
      {unseen(text.includes(label) ? '' : `${label}: `)}
      {message}
      {unseen(retryLabel ? withRetry(text, retryLabel).slice(text.length) : '')}
    </span>
  )
  return (
    <>
      {!live && message}
      <span ref={regionRef} aria-live="polite">
        {unseen(announcement && `${announcement} `, announcementId(id))}
        {live && (sentence || message)}
      </span>
    </>
  )
}

interface NoticeProps {
  notice: Notice | undefined
  retryLabel: string
  classNames: ClassNames | undefined
  onRetry(): void
}

/** What an open list says in place of its rows, or after them. */
export function ListNotice({ notice, retryLabel, classNames, onRetry }: NoticeProps): ReactElement | null {
  if (!notice) return null
  return (
    <div
      className={withClass('cascade-notice', classNames?.notice)}
      data-kind={notice.kind}
      onMouseDown={keepFocus}
    >
      <span>{notice.text}</span>
      {notice.kind === 'error' && (
        <button
          type="button"
          className={withClass('cascade-link', classNames?.link)}
          tabIndex={-1}
          onClick={onRetry}
        >
          {retryLabel}
        </button>
      )}
    </div>
  )
}

interface FieldMessageProps extends Pick<LiveMessageProps, 'regionRef' | 'omitsEmpty'> {
  field: Pick<LiveMessageProps, 'id' | 'speech'> & {
    name: string
    messages: Messages
    message: Notice | undefined
    /** Of its open list. */
    notice?: Notice
  }
  classNames: ClassNames | undefined
  onRetry(): void
}

/** The line under a field. */
export function FieldMessage({ field, classNames, onRetry, ...region }: FieldMessageProps): ReactElement {
  const { id, name, speech, message, notice, messages } = field
  const { announcement } = speech.news
  const hasFailed = message?.kind === 'error'
  return (
    <div className={withClass('cascade-message', classNames?.message)} data-kind={message?.kind}>
      <LiveMessage
        {...{ id, speech, ...region }}
        label={name}
        announcement={notice?.kind === 'error' ? withRetry(announcement, messages.retry) : announcement}
        text={message?.text}
        retryLabel={hasFailed ? messages.retry : undefined}
      />
      {hasFailed && (
        <button type="button" className={withClass('cascade-link', classNames?.link)} onClick={onRetry}>
          {messages.retry}
        </button>
      )}
    </div>
  )
}
