import { useSelector } from 'react-redux'
import { createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'
import { getJson } from '../../store/requests'

const places = createTreeCascade({
  name: 'places',
  labels: ['Country', 'Region', 'District or city', 'City'],
  loadChildren: (path, request) =>
    getJson<object[]>('/api/places', { path }, request),
  searchPaths: (q, request) =>
    getJson<object[][]>('/api/places/search', { q }, request),
})

// The server sends only its best matches, so the spoken count is no total.
const messages = {
  results: { one: '# result', other: 'The best # results' },
}

export default function PlacePicker() {
  const path = useSelector(places.selectors.selectValues)
  return (
    <>
      <CascadePicker
        cascade={places}
        label="Place"
        placeholder="Browse or search…"
        searchable
        messages={messages}
      />
      <p className="note">A search shows the best 50 places at most.</p>
      <output>{path.length > 0 && JSON.stringify(path)}</output>
    </>
  )
}
