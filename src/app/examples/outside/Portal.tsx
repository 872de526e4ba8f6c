import { useState } from 'react'
import { createPortal } from 'react-dom'
import { ClickAway } from 'redux-cascade/react'

export default function Portal() {
  const [tags, setTags] = useState<string[]>()
  const [elsewhere, setElsewhere] = useState<Element | null>(null)
  return (
    <>
      <button
        className="cascade-button"
        onClick={() => setTags(['red', 'green', 'blue'])}
      >
        Edit tags
      </button>
      {tags && (
        <ClickAway onClickAway={() => setTags(undefined)}>
          <div className="box row">
            {tags.map((tag) => (
              <button
                key={tag}
                className="pill"
                onClick={() => setTags(tags.filter((t) => t !== tag))}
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
