// One page for many tests, since loading it takes longer than most of them. Each scene gets a new root and store.
import { configureStore } from '@reduxjs/toolkit'
import { StrictMode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { cascadeMiddleware, cascadeReducers, menuSlice } from 'redux-cascade'
import stylesUrl from 'redux-cascade/styles.css?url'
import { translatePage } from '../../translatePage.js'
import * as dropdownScenes from './dropdownScenes.jsx'
import * as fieldScenes from './fieldScenes.jsx'
import * as formScenes from './formScenes.jsx'
import * as layerScenes from './layerScenes.jsx'
import * as lookScenes from './lookScenes.jsx'
import * as menuScenes from './menuScenes.jsx'
import * as outsideScenes from './outsideScenes.jsx'
import * as pickerScenes from './pickerScenes.jsx'
import { calls, replies } from './stage.js'
import * as windowingScenes from './windowingScenes.jsx'

const scenes = {
  ...dropdownScenes,
  ...fieldScenes,
  ...formScenes,
  ...layerScenes,
  ...lookScenes,
  ...menuScenes,
  ...outsideScenes,
  ...pickerScenes,
  ...windowingScenes,
}

const PAGE_CSS = `
  :root { color-scheme: light dark; font-family: sans-serif; background: Canvas }
  #root { display: grid; gap: 8px; max-inline-size: 320px; justify-items: start }
  #root > :is(.cascade-field, form) { justify-self: stretch }
  button:not([class]), input:not([class]) { min-block-size: 24px }
  /* WebKitGTK's own dark buttons are white on silver. */
  button:not([class]) { background: Canvas; color: CanvasText; border: 1px solid }
`
const sheet = new CSSStyleSheet()
document.adoptedStyleSheets = [sheet]
const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href: stylesUrl })
await new Promise((resolve) => document.head.appendChild(link).addEventListener('load', resolve))

addEventListener('error', ({ message }) => console.error(message))
// Only Chromium's driver reports these by itself.
addEventListener('securitypolicyviolation', ({ violatedDirective }) =>
  console.error('Content Security Policy:', violatedDirective),
)

if (import.meta.env.PROD)
  new MutationObserver(translatePage).observe(document.body, { subtree: true, childList: true })

/** The checks run, but a busy machine does not make them warn. */
const UNTIMED = { warnAfter: Infinity }

let root
window.stage = {
  calls,
  replies,
  show(name, props, { css = '', dir = 'ltr', unstyled = false } = {}) {
    window.stage.clear()
    document.dir = dir
    link.sheet.disabled = unstyled
    sheet.replaceSync(PAGE_CSS + css)
    const store = configureStore({
      reducer: cascadeReducers,
      middleware: (getDefault) =>
        getDefault({ immutableCheck: UNTIMED, serializableCheck: UNTIMED }).concat(cascadeMiddleware),
    })
    window.stage.dispatch = (action, payload) => void store.dispatch(menuSlice.actions[action](payload))
    const Scene = scenes[name]
    const scene = <Scene {...props} />
    root = createRoot(document.getElementById('root'))
    flushSync(() =>
      root.render(
        <StrictMode>{name in outsideScenes ? scene : <Provider store={store}>{scene}</Provider>}</StrictMode>,
      ),
    )
  },
  clear() {
    root?.unmount()
    root = undefined
    calls.length = 0
    replies.clear()
    history.replaceState(null, '', location.pathname)
    scrollTo(0, 0)
  },
}
