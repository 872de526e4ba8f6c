import { useSelector } from 'react-redux'
import { createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'
import { getJson } from '../../store/requests'

const areas = createTreeCascade({
  name: 'areas',
  labels: ['Country', 'Region', 'District or city', 'City'],
  multiple: true,
  loadChildren: (path, request) =>
    getJson<object[]>('/api/places', { path }, request),
})

// With their labels, they read rightly while the server is slow or down.
const saved = [
  [{ value: 'AD', label: 'Andorra' }],
  [
    { value: 'AL', label: 'Albania' },
    { value: '50', label: 'Tirana' },
  ],
]

export default function CheckedPaths() {
  const paths = useSelector(areas.selectors.selectValues)
  return (
    <>
      <CascadePicker
        cascade={areas}
        label="Delivery areas"
        initialValues={saved}
      />
      <output>{JSON.stringify(paths)}</output>
    </>
  )
}
