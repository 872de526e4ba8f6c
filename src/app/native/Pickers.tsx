import { useState } from 'react'
import { createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/native'
import { Card } from './Card'

async function getRows(url: string, signal: AbortSignal) {
  const response = await fetch(url, { signal })
  if (!response.ok) throw new Error(`The server answered ${response.status}.`)
  return response.json()
}

const places = createTreeCascade({
  name: 'places',
  labels: ['Country', 'Region', 'District or city', 'City'],
  loadChildren: (path, { signal }) =>
    getRows(`/api/places?${path.map((id) => `path=${encodeURIComponent(id)}`).join('&')}`, signal),
  searchPaths: (text, { signal }) => getRows(`/api/places/search?q=${encodeURIComponent(text)}`, signal),
})

// The server sends only its best matches, so the spoken count is no total.
const messages = {
  search: () => 'Search places (best 50 shown)',
  results: { one: '# result', other: 'The best # results' },
}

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
        messages={messages}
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
