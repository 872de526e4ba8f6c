import { useState } from 'react'
import { createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/native'
import { Card } from './Card'

async function getRows(url: string, signal: AbortSignal) {
  const response = await fetch(url, { signal })
  if (!response.ok) throw new Error(`The server answered ${response.status}.`)
  return response.json()
}

const MOST_SENT = 50
const cutShort = { id: 'more', name: `Only the best ${MOST_SENT} are shown. Type more.`, disabled: true }

const places = createTreeCascade({
  name: 'places',
  labels: ['Country', 'Region', 'District or city', 'City'],
  loadChildren: (path, { signal }) =>
    getRows(`/api/places?${path.map((id) => `path=${encodeURIComponent(id)}`).join('&')}`, signal),
  async searchPaths(text, { signal }) {
    const paths = await getRows(`/api/places/search?q=${encodeURIComponent(text)}`, signal)
    return paths.length < MOST_SENT ? paths : [...paths, [cutShort]]
  },
})

const interests = createTreeCascade({
  name: 'interests',
  labels: ['Subject', 'Topic'],
  multiple: true,
  options: [
    { value: 'music', label: 'Music', children: ['Folk', 'Jazz', 'Opera'] },
    { value: 'sport', label: 'Sport', children: ['Climbing', 'Rowing'] },
    { value: 'cooking', label: 'Cooking' },
  ],
})

export function Pickers() {
  const [result, setResult] = useState<string>()
  return (
    <Card title="Pickers" result={result}>
      <CascadePicker
        cascade={places}
        label="Place"
        searchable
        reopen="resume"
        onOpenChange={(open) => open && setResult(undefined)}
        // Clearing is done too, with an empty path.
        onDone={(path) => setResult(path.length ? `Done after ${path.length} steps` : undefined)}
        onAbort={() => setResult('Left unfinished. The value has not changed.')}
      />
      <CascadePicker cascade={interests} label="Interests" />
    </Card>
  )
}
