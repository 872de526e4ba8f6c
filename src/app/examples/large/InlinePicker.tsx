import { useSelector } from 'react-redux'
import { createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'

const teams = createTreeCascade({
  name: 'teams',
  labels: ['Division', 'Team'],
  anyNode: true,
  parentField: 'partOf',
  options: [
    { id: 1, name: 'Engineering' },
    { id: 2, name: 'Design' },
    { id: 3, name: 'Finance' },
    { id: 4, name: 'Platform', partOf: 1 },
    { id: 5, name: 'Mobile', partOf: 1 },
    { id: 6, name: 'Security', partOf: 1 },
    { id: 7, name: 'Research', partOf: 2 },
    { id: 8, name: 'Brand', partOf: 2 },
  ],
})

export default function InlinePicker() {
  const path = useSelector(teams.selectors.selectValues)
  return (
    <>
      <CascadePicker
        cascade={teams}
        label="Owner"
        inline
        initialValues={[1, 5]}
      />
      <output>{JSON.stringify(path)}</output>
    </>
  )
}
