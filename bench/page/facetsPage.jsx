import { createBar } from 'contestant'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { screen } from './screen.js'

let rows

window.bench = {
  ...screen,
  async load(size) {
    rows = await (await fetch(`/sales/${size}.json`)).json()
  },
  mount() {
    const root = document.getElementById('root')
    root.className = 'facets'
    flushSync(() => createRoot(root).render(createBar(rows)))
  },
}
