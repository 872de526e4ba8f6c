import { useRef, useState } from 'react'
import { createPortal } from 'react-dom'
import { ClickAway } from 'redux-cascade/react'

const allTags = ['red', 'green', 'blue']

export default function Portal() {
  const [open, setOpen] = useState(false)
  const [tags, setTags] = useState(allTags)
  const [elsewhere, setElsewhere] = useState<Element | null>(null)
  const opener = useRef<HTMLButtonElement>(null)

  // Focus may be on a button that is about to go.
  const keepFocus = () => opener.current?.focus({ preventScroll: true })

  function change(next: string[]) {
    keepFocus()
    setTags(next)
  }

  function close(_event: Event, reason: string) {
    if (reason === 'escape') keepFocus()
    setOpen(false)
  }

  return (
    <>
      <button
        ref={opener}
        className="cascade-button"
        aria-expanded={open}
        onClick={() => setOpen(true)}
      >
        Edit tags
      </button>
      {open && (
        <ClickAway onClickAway={close} except={opener} escape>
          <div className="box row">
            {tags.map((tag) => (
              <button
                key={tag}
                className="pill"
                // The second press of a double click lands on the next tag.
                onClick={({ detail }) =>
                  detail < 2 && change(tags.filter((t) => t !== tag))
                }
              >
                Remove {tag}
              </button>
            ))}
            {tags.length === 0 && (
              <button
                className="pill"
                onClick={({ detail }) => detail < 2 && change(allTags)}
              >
                Restore the tags
              </button>
            )}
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
