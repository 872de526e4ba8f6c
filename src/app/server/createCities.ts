import { createCitySearch } from './createCitySearch.ts'
import { HttpError } from './HttpError.ts'
import type { City, World } from './readWorld.ts'

function groupBy(cities: readonly City[], keyOf: (city: City) => string): Map<string, City[]> {
  const groups = new Map<string, City[]>()
  for (const city of cities) {
    const key = keyOf(city)
    if (groups.has(key)) groups.get(key)!.push(city)
    else groups.set(key, [city])
  }
  return groups
}

/** The groups of cities that share a name in one area. */
function findNamesakes(cities: readonly City[], areaOf: (city: City) => string): City[][] {
  const groups = groupBy(cities, (city) => `${areaOf(city)}.${city.name}`)
  return [...groups.values()].filter((group) => group.length > 1)
}

/** Tells apart the cities that share a name in one region: by district, and failing that by position. */
function labelRepeats(cities: readonly City[]): Map<City, string> {
  const labels = new Map<City, string>()
  for (const group of findNamesakes(cities, ({ country, region }) => `${country.id}.${region?.id}`)) {
    for (const city of group) {
      const district = city.district?.name
      const isEnough = district && group.every((other) => other === city || other.district?.name !== district)
      labels.set(city, `${city.name} (${isEnough ? district : city.coordinates})`)
    }
  }
  return labels
}

function wholeNumber(query: URLSearchParams, name: string, least: number): number | undefined {
  const text = query.get(name)
  if (!text) return undefined
  if (/^\d+$/.test(text) && +text >= least) return +text
  throw new HttpError(400, `"${name}" must be a whole number from ${least}.`)
}

/** A filter may be repeated or hold a list with commas. One that is absent or empty lets everything pass. */
function filterOf(query: URLSearchParams, name: string): (id?: string) => boolean {
  const ids = new Set(query.getAll(name).flatMap((list) => list.split(',').filter(Boolean)))
  return (id = '') => ids.size === 0 || ids.has(id)
}

/** The cities as one flat list to filter, search and page. */
export function createCities({ cities }: World) {
  const labels = labelRepeats(cities)
  const labelOf = (city: City) => labels.get(city) ?? city.name
  const repeatedInCountry = new Set(findNamesakes(cities, ({ country }) => country.id).flat())
  const byCountry = groupBy(cities, ({ country }) => country.id)
  const search = createCitySearch(labelOf)
  const toRow = (city: City) => ({
    id: city.id,
    name: city.name,
    label: labelOf(city),
    labelInCountry:
      city.region && repeatedInCountry.has(city) ? `${labelOf(city)}, ${city.region.name}` : labelOf(city),
    district: city.district?.name ?? null,
    region: city.region?.name ?? null,
    country: city.country.name,
  })

  return (query: URLSearchParams) => {
    const limit = wholeNumber(query, 'limit', 1)
    const start = wholeNumber(query, 'cursor', 0) ?? 0
    const inCountry = filterOf(query, 'country')
    const inRegion = filterOf(query, 'region')
    const isAsked = filterOf(query, 'ids')
    // Most requests name one country, and need not go through all the others' cities.
    const candidates = byCountry.get(query.getAll('country').join()) ?? cities
    const found = search(
      candidates.filter(
        ({ id, country, region }) => inCountry(country.id) && inRegion(region?.id) && isAsked(id),
      ),
      query.get('q') ?? '',
    )
    if (limit === undefined) return found.slice(start).map(toRow)
    const end = start + limit
    return { items: found.slice(start, end).map(toRow), next: end < found.length ? String(end) : null }
  }
}
