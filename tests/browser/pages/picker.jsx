// One picker. The query string holds its `props`, the tree's `config` and the page's `dir`.
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { createCascadeStore, createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'
import 'redux-cascade/styles.css'

const query = new URLSearchParams(location.search)
const { ownButton, ...props } = JSON.parse(query.get('props') ?? '{}')
document.dir = query.get('dir') ?? 'ltr'

const node = (name, children) => ({ id: name, name, children })
const towns = Array.from({ length: 5000 }, (_, index) => node(`Town ${index + 1}`))
const tree = createTreeCascade({
  name: 'place',
  labels: ['Country', 'Region', 'City'],
  options: [
    node('Austria', [node('Tyrol', [node('Innsbruck'), node('Kufstein')]), node('Vienna')]),
    node('Brazil', [node('Bahia', towns)]),
    node('Chile', () => Promise.reject(new Error('Down'))),
    node('Monaco'),
  ],
  ...JSON.parse(query.get('config') ?? '{}'),
})

const trigger = ownButton ? (own) => <button {...own}>Move</button> : undefined
const onDone = (values) => (document.querySelector('output').textContent = JSON.stringify(values))

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Provider store={createCascadeStore()}>
      <h1>Picker</h1>
      <CascadePicker cascade={tree} label="Place" {...{ trigger, onDone }} {...props} />
      <p>
        <a href="#after">After</a> <output />
      </p>
    </Provider>
  </StrictMode>,
)
