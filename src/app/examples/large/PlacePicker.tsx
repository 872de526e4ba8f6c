import { useSelector } from 'react-redux'
import { createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'
import { getJson } from '../../store/requests'

const MOST_SENT = 50
const cutShort = {
  id: 'more',
  name: `Only the best ${MOST_SENT} are shown. Type more.`,
  disabled: true,
}

const places = createTreeCascade({
  name: 'places',
  labels: ['Country', 'Region', 'District or city', 'City'],
  loadChildren: (path, request) =>
    getJson<object[]>('/api/places', { path }, request),
  async searchPaths(q, request) {
    const paths = await getJson<object[][]>(
      '/api/places/search',
      { q },
      request,
    )
    return paths.length < MOST_SENT ? paths : [...paths, [cutShort]]
  },
})

export default function PlacePicker() {
  const path = useSelector(places.selectors.selectValues)
  return (
    <>
      <CascadePicker
        cascade={places}
        label="Place"
        placeholder="Browse or search…"
        searchable
      />
      <output>{path.length > 0 && JSON.stringify(path)}</output>
    </>
  )
}
