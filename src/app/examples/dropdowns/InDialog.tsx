import { useRef } from 'react'
import { Dropdown } from 'redux-cascade/react'

const zones = Intl.supportedValuesOf('timeZone')

export default function InDialog() {
  const dialog = useRef<HTMLDialogElement>(null)
  return (
    <>
      <div className="box" style={{ overflow: 'hidden' }}>
        <Dropdown label="In a clipping box" options={zones} searchable />
      </div>
      <button
        className="cascade-button"
        onClick={() => dialog.current?.showModal()}
      >
        Open a dialog
      </button>
      <dialog ref={dialog} aria-label="Settings">
        <Dropdown label="Time zone" options={zones} searchable />
        <form method="dialog" className="cascade-actions">
          <button className="cascade-button">Close</button>
        </form>
      </dialog>
    </>
  )
}
