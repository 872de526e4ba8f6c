import { Provider } from 'react-redux'
import { createCascadeStore, createFacets } from 'redux-cascade'
import { useLevel } from 'redux-cascade/react'
import { FACETS } from '../../sales.js'
import { CheckList } from './CheckList.jsx'

function Facet({ filters, level }) {
  const { options, value, select } = useLevel(filters, level)
  return <CheckList {...{ options, value }} onChange={select} />
}

export function createBar(table) {
  const levels = Object.fromEntries(FACETS.map((column) => [column, { column, multiple: true }]))
  const filters = createFacets({ name: 'sales', table, levels })
  return (
    <Provider store={createCascadeStore()}>
      {FACETS.map((level) => (
        <Facet key={level} {...{ filters, level }} />
      ))}
    </Provider>
  )
}
