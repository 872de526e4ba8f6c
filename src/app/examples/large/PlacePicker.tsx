import { useState } from 'react'
import { createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'
import { getJson } from '../../store/requests'

const places = createTreeCascade({
  name: 'places',
  labels: ['Country', 'Region', 'District or city', 'City'],
  loadChildren: (path, request) =>
    getJson<object[]>('/api/places', { path }, request),
  searchPaths: (q, request) =>
    getJson('/api/places/search', { q }, request),
})

export default function PlacePicker() {
  const [done, setDone] = useState('')
  return (
    <>
      <CascadePicker
        cascade={places}
        label="Place"
        placeholder="Browse or search…"
        searchable
        onDone={(path) => setDone(JSON.stringify(path))}
      />
      <output>{done}</output>
    </>
  )
}
