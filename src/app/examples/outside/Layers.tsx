import { useState } from 'react'
import { ClickAway } from 'redux-cascade/react'

function Layer({ depth }: { depth: number }) {
  const [open, setOpen] = useState(false)
  return (
    <div className="stack">
      <button className="cascade-button" onClick={() => setOpen(true)}>
        Open layer {depth}
      </button>
      {open && (
        <ClickAway
          onClickAway={() => setOpen(false)}
          escape
          modal={depth === 3}
        >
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
