import { useRef, useState } from 'react'
import { ClickAway } from 'redux-cascade/react'

function Layer({ depth }: { depth: number }) {
  const [open, setOpen] = useState(false)
  const opener = useRef<HTMLButtonElement>(null)

  function close(_event: Event, reason: string) {
    // Focus may be in the layer, and must not go with it.
    if (reason === 'escape') opener.current?.focus()
    setOpen(false)
  }

  return (
    <div className="stack">
      <button
        ref={opener}
        className="cascade-button"
        onClick={() => setOpen(true)}
      >
        Open layer {depth}
      </button>
      {open && (
        <ClickAway onClickAway={close} escape modal={depth === 3}>
          <div className="box">
            {depth < 3 ? (
              <Layer depth={depth + 1} />
            ) : (
              'Modal: a press outside closes only this.'
            )}
          </div>
        </ClickAway>
      )}
    </div>
  )
}

export default function Layers() {
  return <Layer depth={1} />
}
