import type { HTMLAttributes } from 'react'
import type { Host } from '../../popup/controller'

/** What a field has to tell just now. */
interface FieldNews {
  /** The line under it. */
  message: string | undefined
  announcement: string
  /** The message says why its value is refused. */
  invalid: boolean
  /** A screen reader is on a row, and hears nothing of the combobox. */
  onRow: boolean
  /** It is loading, and its live region is a `LiveMessage`, which can say so again. */
  repeatsLoading?: boolean
}

/** The ways by which a screen reader hears a field's message. */
export interface Speech {
  news: FieldNews
  /** As the combobox's description. */
  describes: boolean
  /** From the live region. */
  live: boolean
  /** Grows with each new message, and when the live region should say one again. */
  turn: number
  /** For the combobox. */
  focusProps: HTMLAttributes<HTMLElement>
}

/** The user's stay on a field, from focus to blur. */
interface Visit {
  /** What the field had to tell as focus came. */
  heard: string
  /** Whatever moved focus here, such as a submit, may still be rendering its message. */
  isArriving: boolean
  /** The field has had something else to tell since. */
  hasNews: boolean
}

const textOf = ({ announcement, message = '' }: FieldNews): string => announcement + message

/**
 * A message is both a description and live, and a user who is on the field as it changes would hear both. So what
 * changes under focus is left to the live region, and a problem that arrives with focus to the description.
 * Returns what makes the snapshot's `speech`.
 */
export function createSpeech(host: Host<{ speech: Speech }>): (news: FieldNews) => Speech {
  let visit: Visit | undefined
  let repeats = 0
  /** The last message on the screen, how many came before it, and whether it arrived with focus. */
  let said: { message: string; count: number; cameWithFocus: boolean } | undefined

  const isNews = (news: FieldNews): boolean => visit !== undefined && visit.heard !== textOf(news)

  function sayingOf(news: FieldNews): NonNullable<typeof said> {
    const { message = '', invalid } = news
    const arrives = Boolean(message && invalid && visit?.isArriving && isNews(news))
    if (said?.message === message) return arrives ? { ...said, cameWithFocus: true } : said
    return { message, count: said ? said.count + 1 : 0, cameWithFocus: arrives }
  }

  host.listen({
    committed({ speech: { news, live } }) {
      said = { ...sayingOf(news), cameWithFocus: !live }
      if (isNews(news)) visit!.hasNews = true
    },
  })

  const focusProps: Speech['focusProps'] = {
    onFocus() {
      const { news } = host.latest.speech
      const current = { heard: textOf(news), isArriving: true, hasNews: Boolean(visit?.hasNews) }
      visit = current
      setTimeout(() => (current.isArriving = false))
      if (!news.repeatsLoading) return
      // Orca 43 in Firefox reads a description twice if it was another at the last visit, as this one often is.
      current.hasNews = true
      repeats++
      host.render()
    },
    onBlur() {
      if (visit?.hasNews) host.render()
      visit = undefined
    },
  }

  return (news) => {
    const { count, cameWithFocus } = sayingOf(news)
    const hasNews = visit?.hasNews || isNews(news)
    return {
      news,
      describes: !hasNews || news.onRow || cameWithFocus || (news.invalid && !news.announcement),
      live: !cameWithFocus,
      turn: count + repeats,
      focusProps,
    }
  }
}
