import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { createCascade, createCascadeStore } from 'redux-cascade'
import { CascadeForm } from 'redux-cascade/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { shown } from '../support/page'

const order = createCascade({
  name: 'order',
  levels: (form) => form.level('product', { lazy: true, load: async () => [] }),
})

test.each(['initialValues', 'values'])('no frame shows a form without its %s', async (prop) => {
  // `act` would run every effect at once, and so hide the moment at which a browser paints.
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
  const container = document.body.appendChild(document.createElement('div'))
  const root = createRoot(container)
  onTestFinished(() => {
    root.unmount()
    container.remove()
    vi.unstubAllGlobals()
  })
  const afterFirstTask = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      observer.disconnect()
      resolve(shown())
    })
    observer.observe(container, { childList: true })
  })

  root.render(
    <Provider store={createCascadeStore()}>
      <CascadeForm cascade={order} {...{ [prop]: { product: { value: 7, label: 'Teapot' } } }} />
    </Provider>,
  )
  expect(await afterFirstTask).toEqual(['Teapot'])
})
