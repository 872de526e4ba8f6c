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
        onDone={(path) => setResult(`Done after ${path.length} steps`)}
        onAbort={() => setResult('Left unfinished. It resumes where you were.')}
      />
      <CascadePicker cascade={interests} label="Interests" />
    </Card>
  )
}
