import { useEffect, useRef, useState } from 'react'
import { createPortal } from 'react-dom'
import { ClickAway, Dropdown, Menu, useMenu } from 'redux-cascade/react'
import { record } from './stage.js'

const SIZES = ['Small', 'Medium', 'Large', 'Huge']

const Size = (props) => (
  <Dropdown
    label="Size"
    options={SIZES}
    onOpenChange={(open, reason) => record(open ? 'open' : 'close', reason)}
    {...props}
  />
)

const stop = (event) => event.stopPropagation()
function stopEverything(element) {
  for (const type of ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'click', 'focusin'])
    element?.addEventListener(type, stop)
}

export const Surroundings = (props) => (
  <div style={{ display: 'flex', flexWrap: 'wrap', gap: 16, width: '80vw', paddingBottom: 2000 }}>
    <Size style={{ width: 200 }} {...props} />
    <p ref={stopEverything}>Stops events</p>
    <div data-testid="scroller" style={{ width: 100, height: 200, overflow: 'auto' }}>
      <div style={{ height: 1000 }} />
    </div>
    <iframe title="Frame" />
  </div>
)

export function InShadow({ mode }) {
  const [shadow, setShadow] = useState()
  const host = useRef()
  useEffect(() => {
    host.current.shadow ??= host.current.attachShadow({ mode })
    setShadow(host.current.shadow)
  }, [mode])
  const content = (
    <>
      {/* The list is as wide as the field, and must leave the neighbour in reach. */}
      <div style={{ width: 180 }}>
        <Size onChange={(value) => record(value)} />
      </div>
      <Menu label="Filters" onOpenChange={(open, reason) => record(open ? 'open' : 'close', reason)}>
        <button>Apply</button>
      </Menu>
      <button style={{ marginLeft: 200 }}>Neighbour</button>
    </>
  )
  return (
    <div ref={host} data-testid="host">
      {shadow && createPortal(content, shadow)}
    </div>
  )
}

function Modal({ children }) {
  const ref = useRef()
  useEffect(() => {
    if (!ref.current.open) ref.current.showModal()
  }, [])
  return (
    <dialog ref={ref} aria-label="Order" style={{ width: 240, height: 70, overflow: 'hidden' }}>
      {children}
    </dialog>
  )
}

export const InDialog = () => (
  <Modal>
    <Size />
  </Modal>
)

export const InLabel = () => (
  <label style={{ width: 320 }}>
    <Size hideLabel />
  </label>
)

export function InOwnFrame() {
  const frame = useRef()
  const [body, setBody] = useState()
  useEffect(() => setBody(frame.current.contentDocument.body), [])
  return (
    <>
      <iframe ref={frame} title="Frame" />
      {body && createPortal(<Size />, body)}
    </>
  )
}

export const InBox = ({ style }) => (
  <>
    <div style={{ width: 240, height: 70, ...style }}>
      <Size />
    </div>
    <div style={{ position: 'relative', zIndex: 99999, width: 300, height: 300, background: 'gray' }} />
  </>
)

export const Many = ({ count }) => Array.from({ length: count }, (_, index) => <Size key={index} />)

const PanelContent = () => (
  <>
    <input aria-label="Name" />
    <Size />
    {createPortal(
      <div style={{ position: 'fixed', top: 100, left: 600, width: 200 }}>
        <button>Portalled</button>
        <Dropdown label="Portalled size" options={SIZES} />
      </div>,
      document.querySelector('main'),
    )}
  </>
)

export const Panel = (props) => (
  <>
    <Menu label="Filters" {...props}>
      {(menu) => (
        <>
          <PanelContent />
          <button onClick={() => menu.setOpen(false)}>Apply</button>
        </>
      )}
    </Menu>
    <button style={{ marginLeft: 260 }}>After</button>
  </>
)

export function HookedPanel() {
  const menu = useMenu({ label: 'Filters' })
  return (
    <>
      <button {...menu.getTriggerProps()}>Filters</button>
      {menu.open && (
        <div {...menu.getMenuProps()}>
          <PanelContent />
        </div>
      )}
    </>
  )
}

export const PlainControls = () => (
  <>
    <input aria-label="Name" />
    <button>Save</button>
  </>
)

function OwnPanel({ children }) {
  const [open, setOpen] = useState(false)
  return (
    <>
      <button onClick={() => setOpen(true)}>Filters</button>
      {open && (
        <ClickAway focus onClickAway={() => setOpen(false)}>
          <div role="dialog">{children}</div>
        </ClickAway>
      )}
    </>
  )
}

/** A click on text that takes no focus gives it to the region around. */
export function PanelInRegion({ own, portalled }) {
  const Holder = own ? OwnPanel : Menu
  const [region, setRegion] = useState()
  const text = <p style={{ marginLeft: portalled ? 250 : 0 }}>Some text</p>
  return (
    <div ref={setRegion} tabIndex={-1}>
      <Holder label="Filters">
        <input aria-label="Name" />
        {portalled && region ? createPortal(text, region) : text}
      </Holder>
    </div>
  )
}

/** When the panel closes, Delete moves up to where the text was. */
export const ShiftingPanel = () => (
  <>
    <OwnPanel>
      <div style={{ height: 40 }} />
    </OwnPanel>
    <div style={{ width: 200, height: 40 }}>Some text</div>
    <button style={{ width: 200, height: 40 }} onClick={() => record('delete')}>
      Delete
    </button>
  </>
)

export const BesideHoverMenus = () => (
  <div style={{ display: 'flex', gap: 120 }}>
    <Menu label="Filters">
      <input aria-label="Name" />
      <Menu label="Presets" openOnHover items={[{ label: 'Recent' }]} />
    </Menu>
    <Size searchable style={{ flex: 'none', width: 200 }} />
    <Menu label="Help" openOnHover items={[{ label: 'Manual' }]} />
    <Menu label="Account" openOnHover items={[{ label: 'Log out' }]} />
  </div>
)

/** Whatever opens lies over one large button, and outside the layer around the scene. */
export const OverButton = ({ menu }) => (
  <>
    <ClickAway onClickAway={() => record('away')}>
      {menu ? (
        <Menu label="Size" items={SIZES.map((label) => ({ label, onSelect: () => record(label) }))} />
      ) : (
        <Dropdown label="Size" options={SIZES} onChange={(value) => record(value)} />
      )}
    </ClickAway>
    <button
      style={{ width: 320, height: 300 }}
      onPointerDown={() => record('pressed')}
      onClick={() => record('reset')}
      onDoubleClick={() => record('twice')}
    >
      Reset
    </button>
  </>
)
