import { useRef, useState } from 'react'
import { useClientLayoutEffect } from '../../base/commitHooks'
import type { Speech } from './speech'

/**
 * A message is both a description and live, and a user who is on the field as it changes would hear both. So what
 * changes under focus is left to the live region, and a problem that arrives with focus to the description.
 */
export function useSpeech(news: Speech['news']): Speech {
  const { message = '', announcement, invalid, onRow, repeatsLoading } = news
  const text = announcement + message
  const visit = useRef<{ heard: string; isArriving: boolean }>(undefined)
  const [changed, setChanged] = useState(false)
  const [repeats, setRepeats] = useState(0)
  const [cameWithFocus, setCameWithFocus] = useState<string>()

  // Not state: setting that during a render makes React 18 forget the snapshot that `useSelector` has just shown.
  const said = useRef({ message, count: 0 })
  const count = said.current.count + (said.current.message === message ? 0 : 1)
  useClientLayoutEffect(() => {
    said.current = { message, count }
  })

  const isNews = visit.current !== undefined && visit.current.heard !== text
  if (isNews && !changed) setChanged(true)
  if (isNews && invalid && message && visit.current?.isArriving) {
    if (cameWithFocus !== message) setCameWithFocus(message)
  } else if (cameWithFocus !== undefined && cameWithFocus !== message) setCameWithFocus(undefined)

  return {
    news,
    describes: !changed || onRow || cameWithFocus === message || (invalid && !announcement),
    live: cameWithFocus !== message,
    turn: count + repeats,
    focusProps: {
      onFocus() {
        const current = { heard: text, isArriving: true }
        visit.current = current
        // Whatever moved focus here, such as a submit, has rendered its message by then.
        setTimeout(() => (current.isArriving = false))
        if (!repeatsLoading) return
        // Orca 43 in Firefox reads a description twice if it was another at the last visit, as this one often is.
        setChanged(true)
        setRepeats(repeats + 1)
      },
      onBlur() {
        visit.current = undefined
        if (changed) setChanged(false)
      },
    },
  }
}
