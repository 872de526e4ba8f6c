import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import 'redux-cascade/styles.css'
import { App } from './shell/App'
import { loadExample } from './shell/loadExample'
import { pageAt } from './shell/pages'
import { store } from './store/store'
import { timeline } from './store/timeline'

const page = pageAt(location.search)
const examples = await Promise.all(page.examples.map((entry) => loadExample(page.id, entry)))
document.title = `${page.name} · redux-cascade`

// The past cannot be changed, so Back and Forward return to the present before the fields follow them.
addEventListener('popstate', timeline.resume)

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Provider store={store}>
      <App page={page} examples={examples} timeline={timeline} />
    </Provider>
  </StrictMode>,
)
