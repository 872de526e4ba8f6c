import { createCascade, inUrl } from 'redux-cascade'
import { CascadeSelect } from 'redux-cascade/react'
import { prepareHeaders } from '../../store/requests'

const report = createCascade({
  name: 'report',
  persist: inUrl(),
  prepareHeaders,
  levels: {
    country: { label: 'Country', url: '/api/countries' },
    region: {
      label: 'Region',
      parents: ['country'],
      url: '/api/countries/{country}/regions',
    },
  },
})

export default function InUrl() {
  return (
    <>
      <CascadeSelect cascade={report} level="country" searchable />
      <CascadeSelect cascade={report} level="region" searchable />
    </>
  )
}
