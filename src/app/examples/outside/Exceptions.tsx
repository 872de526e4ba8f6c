import { useRef, useState } from 'react'
import { useOutsideClick } from 'redux-cascade/react'

export default function Exceptions() {
  const [selected, setSelected] = useState(false)
  const shape = useRef<HTMLButtonElement>(null)
  useOutsideClick(shape, () => setSelected(false), {
    enabled: selected,
    escape: true,
    except: '[data-toolbar]',
    isOutside: (event, outside) =>
      outside && !(event as MouseEvent).shiftKey,
  })
  return (
    <>
      <button
        ref={shape}
        className="pill"
        aria-pressed={selected}
        onClick={() => setSelected(true)}
      >
        {selected ? 'Selected' : 'Select me'}
      </button>
      <p className="box" data-toolbar>
        A press here keeps the selection. So does one anywhere with Shift.
      </p>
    </>
  )
}
