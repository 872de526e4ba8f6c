import { createCascade } from 'redux-cascade'
import { prepareHeaders } from '../../../store/requests'

const withoutStates = ['GI', 'MC', 'SG', 'VA']

export const address = createCascade({
  name: 'postal',
  prepareHeaders,
  levels: (form) =>
    form
      .level('country', {
        label: 'Country',
        url: '/api/countries',
        valueType: 'string',
      })
      .level('state', {
        label: 'State or county',
        parents: ['country'],
        url: '/api/countries/{country}/states',
        when: ({ country }) => !withoutStates.includes(country ?? ''),
        allowCustomValue: 'whenEmpty',
      })
      .level('city', {
        label: 'City',
        parents: ['state'],
        url: '/api/countries/{country}/towns?state={state}',
        allowCustomValue: true,
        keepValue: true,
      }),
})
