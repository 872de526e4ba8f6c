import * as contestant from 'contestant'
import { Fragment } from 'react'
import { createRoot } from 'react-dom/client'
import { fetchOptions } from './fetchOptions.js'

const { Field, App = Fragment } = { ...contestant }
const root = createRoot(document.getElementById('root'))
let options

function isInSight(element) {
  const { x, y, width, height } = element.getBoundingClientRect()
  return y < innerHeight && element.contains(document.elementFromPoint(x + width / 2, y + height / 2))
}

window.bench = {
  async load(size) {
    options = await fetchOptions(size)
  },
  mount(count) {
    root.render(
      <App>
        {Array.from({ length: count }, (_, index) => (
          <Field key={index} options={options} />
        ))}
      </App>,
    )
  },
  count: (selector) => document.querySelectorAll(selector).length,
  textOf: (selector) => document.querySelector(selector)?.textContent,
  /** The texts of the elements that a user can see, from the top down. */
  textsInSight: (selector) =>
    [...document.querySelectorAll(selector)]
      .filter(isInSight)
      .sort((a, b) => a.getBoundingClientRect().y - b.getBoundingClientRect().y)
      .map((element) => element.textContent),
}
