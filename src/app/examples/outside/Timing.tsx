import { useState } from 'react'
import { ClickAway } from 'redux-cascade/react'

export default function Timing() {
  const [open, setOpen] = useState(false)
  const [count, setCount] = useState(0)
  return (
    <>
      <div className="row">
        <button className="cascade-button" onClick={() => setOpen(true)}>
          Show a tip
        </button>
        <button
          className="cascade-button"
          onClick={() => setCount(count + 1)}
        >
          Pressed {count}×
        </button>
      </div>
      {open && (
        <ClickAway
          onClickAway={() => setOpen(false)}
          mouse="release"
          touch="release"
          escape
          consume
          once
        >
          <p className="box">The press that closes this is not counted.</p>
        </ClickAway>
      )}
    </>
  )
}
