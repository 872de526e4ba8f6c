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

export default function CheckedPaths() {
  const paths = useSelector(areas.selectors.selectValues)
  return (
    <>
      <CascadePicker
        cascade={areas}
        label="Delivery areas"
        initialValues={[['AD'], ['AL', '50']]}
      />
      <output>{JSON.stringify(paths)}</output>
    </>
  )
}
