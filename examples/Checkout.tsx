import { createCascade } from 'redux-cascade'
import { CascadeForm } from 'redux-cascade/react'

const address = createCascade({
  name: 'address',
  levels: (form) =>
    form
      .level('country', { label: 'Country', url: '/api/countries' })
      .level('state', {
        label: 'State or county',
        parents: ['country'],
        url: '/api/countries/{country}/states',
        when: ({ country }) => country !== 'SG',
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

const saved = {
  country: { value: 'GB', label: 'United Kingdom' },
  state: { value: 'Oxfordshire', label: 'Oxfordshire', custom: true },
  city: { value: 'oxf', label: 'Oxford' },
}

export const Checkout = ({ onSave }: { onSave(values: object): void }) => (
  <CascadeForm cascade={address} initialValues={saved} onSubmit={onSave} searchable />
)
