import { createApp } from 'contestant'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { screen } from './screen.js'

const container = document.getElementById('root')
const root = createRoot(container)
// The default keeps only 250 requests.
performance.setResourceTimingBufferSize(10_000)

window.bench = {
  ...screen,
  load() {},
  /** Defining the lists and making the store are part of the job, so they are on the clock. */
  mount(view, saved) {
    const { store, Form, Row } = createApp(saved)
    container.className = view
    root.render(
      <Provider store={store}>
        {view === 'form' ? (
          <Form saved={saved[0]} />
        ) : (
          <table>
            <tbody>
              {saved.map((values, id) => (
                <Row key={id} id={id} saved={values} />
              ))}
            </tbody>
          </table>
        )}
      </Provider>,
    )
  },
  countRequests: () =>
    performance.getEntriesByType('resource').filter(({ initiatorType }) => initiatorType === 'fetch').length,
}
