import { notFound } from './HttpError.ts'
import { byName, otherRegion, type World } from './readWorld.ts'

/** The countries whose addresses name a state from a list. */
const withStates = ['AU', 'BR', 'CA', 'IN', 'MX', 'US']

/** Real postcodes. As postcode services do, this one gives names and no ids, and spells them its own way. */
const postcodes = new Map([
  ['94103', { country: 'United States', state: 'California', city: 'SAN FRANCISCO' }],
  ['82052', { country: 'United States', state: 'Wyoming', city: 'Buford' }],
  ['01310100', { country: 'Brazil', state: 'Sao Paulo', city: 'Sao Paulo' }],
  ['OX12JD', { country: 'United Kingdom', state: 'Oxfordshire', city: 'Oxford' }],
  ['018956', { country: 'Singapore', state: '', city: 'Singapore' }],
])

export const placeOfPostcode = (code: string) =>
  postcodes.get(code.toUpperCase().replace(/[\s-]/g, '')) ?? null

/** The world as an address names it. */
export function createAddresses({ root, cities }: World) {
  const countryWith = (id: string) => root.children?.get(id) ?? notFound('country')

  return {
    states(country: string) {
      const { id, children } = countryWith(country)
      return (withStates.includes(id) ? [...(children?.values() ?? [])] : [])
        .filter((region) => region.id !== otherRegion)
        .sort(byName)
        .map(({ id, name }) => ({ id, name }))
    },
    /** An address tells namesakes apart by its postcode, so each name comes once. */
    towns(country: string, state: string | null) {
      const { id } = countryWith(country)
      const found = cities.filter((city) => city.country.id === id && (!state || city.region?.id === state))
      return [...new Map(found.map(({ id, name, folded }) => [folded, { id, name }])).values()]
    },
  }
}
