import { createCascade } from 'redux-cascade'
import { prepareHeaders } from '../../store/requests'

/** Each example that uses it takes an instance, so they share the lists and not the choices. */
export const shipping = createCascade({
  name: 'shipping',
  prepareHeaders,
  levels: (form) =>
    form
      .level('country', {
        label: 'Country',
        url: '/api/countries',
        valueType: 'string',
      })
      .level('region', {
        label: 'Region',
        parents: ['country'],
        url: '/api/countries/{country}/regions',
        valueType: 'string',
      }),
})
