import { useRef } from 'react'
import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

const zones = Intl.supportedValuesOf('timeZone')

export default function InDialog() {
  const [boxed, setBoxed] = useStored<string | null>('boxedZone', null)
  const [zone, setZone] = useStored<string | null>('zone', null)
  const dialog = useRef<HTMLDialogElement>(null)
  return (
    <>
      <div className="box" style={{ overflow: 'hidden' }}>
        <Dropdown
          label="In a clipping box"
          options={zones}
          value={boxed}
          onChange={setBoxed}
          searchable
        />
      </div>
      <button
        className="cascade-button"
        onClick={() => dialog.current?.showModal()}
      >
        Open a dialog
      </button>
      <dialog ref={dialog} aria-label="Settings">
        <Dropdown
          label="Time zone"
          options={zones}
          value={zone}
          onChange={setZone}
          searchable
        />
        <form method="dialog" className="cascade-actions">
          <button className="cascade-button">Close</button>
        </form>
      </dialog>
    </>
  )
}
