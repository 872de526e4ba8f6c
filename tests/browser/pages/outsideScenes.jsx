// These scenes get no store.
import { Component, useEffect, useRef, useState } from 'react'
import { createPortal } from 'react-dom'
import { watchOutside } from 'redux-cascade/outside'
import { ClickAway, useOutsideClick } from 'redux-cascade/react'
import { record } from './stage.js'

const onOutside = (event, reason) => record(reason, event.type)

function Inside() {
  const [removed, setRemoved] = useState(false)
  return (
    <>
      <button>Inside</button>
      {!removed && <button onPointerDown={() => setRemoved(true)}>Removes itself</button>}
      <button onClick={() => document.getElementById('file').click()}>Clicks another</button>
      {createPortal(<button>Portalled</button>, document.querySelector('main'))}
    </>
  )
}

const Page = ({ children }) => (
  <>
    {children}
    <button
      className="other"
      onPointerDown={() => record('pressed')}
      onTouchEnd={() => record('touched')}
      onClick={() => record('clicked')}
    >
      Other
    </button>
    <button>Outside</button>
    <button disabled>Disabled</button>
    <button id="file" hidden />
    <label htmlFor="agree">Agree</label>
    <input id="agree" type="checkbox" />
    <div data-testid="scroller" style={{ width: 100, height: 100, overflow: 'auto' }}>
      <div style={{ height: 1000 }} />
    </div>
  </>
)

/** Each way to name the element with this class. */
const ways = {
  ref: (name) => ({
    get current() {
      return document.querySelector(name)
    },
  }),
  selector: (name) => name,
  function: (name) => () => document.querySelector(name),
  'node list': (name) => () => document.querySelectorAll(name),
  array: (name) => [null, { current: null }, [name]],
}

function ByHook({ children, way, ...options }) {
  const ref = useOutsideClick(way ? ways[way]('.box') : null, onOutside, options)
  return (
    <div className="box" ref={way ? undefined : ref}>
      {children}
    </div>
  )
}

class ByClass extends Component {
  render() {
    return <ClickAway onClickAway={onOutside} {...this.props} />
  }
}

class ByWatcher extends Component {
  componentDidMount() {
    const { children, ...options } = this.props
    this.stop = watchOutside(document.querySelector('.box'), onOutside, options)
  }
  componentWillUnmount() {
    this.stop()
  }
  render() {
    return <div className="box">{this.props.children}</div>
  }
}

const variants = { useOutsideClick: ByHook, ClickAway: ByClass, watchOutside: ByWatcher }

export function Watched({ variant = 'useOutsideClick', exceptBy, inverted, ...options }) {
  const Variant = variants[variant]
  return (
    <Page>
      <Variant
        except={exceptBy && ways[exceptBy]('.other')}
        isOutside={inverted && ((_, outside) => !outside)}
        {...options}
      >
        <Inside />
      </Variant>
    </Page>
  )
}

export function Switched({ once }) {
  const [enabled, setEnabled] = useState(false)
  const [count, setCount] = useState(1)
  const ref = useOutsideClick(null, () => (record(count), setCount(count + 1)), { enabled, once })
  return (
    <Page>
      <button ref={ref} onClick={() => setEnabled(!enabled)}>
        Switch
      </button>
    </Page>
  )
}

/** Opens on one of the events of a press on a button that is not excepted. */
export function OpenedBy({ prop, ...options }) {
  const [open, setOpen] = useState(false)
  return (
    <Page>
      <button {...{ [prop]: () => setOpen(true) }}>Open</button>
      {open && (
        <ClickAway onClickAway={() => setOpen(false)} {...options}>
          <p>Opened</p>
        </ClickAway>
      )}
    </Page>
  )
}

export function Absent() {
  useOutsideClick(useRef(null), onOutside, { consume: true })
  return <Page />
}

function Sheet({ name, children, ...options }) {
  const [open, setOpen] = useState(true)
  return (
    open && (
      <ClickAway onClickAway={() => (record(name), setOpen(false))} escape {...options}>
        <button>In {name}</button>
        {children}
      </ClickAway>
    )
  )
}

export const Sheets = ({ modal }) => (
  <Page>
    <Sheet name="lower">
      <Sheet name="upper" modal={modal} />
    </Sheet>
  </Page>
)

export function InFrame() {
  const frame = useRef()
  const [root, setRoot] = useState()
  useEffect(() => setRoot(frame.current.contentDocument), [])
  const ref = useOutsideClick(null, onOutside, { root })
  const content = (
    <>
      <button ref={ref}>Inside</button>
      <button>Outside</button>
    </>
  )
  return (
    <Page>
      <iframe ref={frame} title="Frame" />
      {root && createPortal(content, root.body)}
    </Page>
  )
}
