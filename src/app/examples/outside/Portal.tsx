import { useRef, useState } from 'react'
import { createPortal } from 'react-dom'
import { ClickAway } from 'redux-cascade/react'

export default function Portal() {
  const [tags, setTags] = useState<string[]>()
  const [elsewhere, setElsewhere] = useState<Element | null>(null)
  const opener = useRef<HTMLButtonElement>(null)

  // Focus may be on a button that is about to go.
  function show(next?: string[]) {
    opener.current?.focus({ preventScroll: true })
    setTags(next)
  }

  return (
    <>
      <button
        ref={opener}
        className="cascade-button"
        onClick={() => setTags(['red', 'green', 'blue'])}
      >
        Edit tags
      </button>
      {tags && (
        <ClickAway onClickAway={() => show()} escape>
          <div className="box row">
            {tags.map((tag) => (
              <button
                key={tag}
                className="pill"
                onClick={() => show(tags.filter((t) => t !== tag))}
              >
                Remove {tag}
              </button>
            ))}
          </div>
          {elsewhere &&
            createPortal(
              <p className="box">In a portal, and inside.</p>,
              elsewhere,
            )}
        </ClickAway>
      )}
      <div ref={setElsewhere} />
    </>
  )
}
