import { byName, type City, type World } from './readWorld.ts'

const FACETS = ['country', 'region', 'zone', 'hemisphere'] as const
const COLUMNS = ['name', ...FACETS] as const
const SHOWN = 10

type Row = Record<(typeof COLUMNS)[number], string>

/** By the latitudes of the tropics and the polar circles. */
const zoneAt = (latitude: number): string =>
  Math.abs(latitude) < 23.44 ? 'Tropical' : Math.abs(latitude) < 66.56 ? 'Temperate' : 'Polar'

function toRow({ name, country, region, coordinates }: City): Row {
  const latitude = parseFloat(coordinates)
  return {
    name,
    country: country.name,
    // Many countries have a region called Central.
    region: region ? `${region.name} (${country.id})` : '',
    zone: zoneAt(latitude),
    hemisphere: latitude < 0 ? 'Southern' : 'Northern',
  }
}

const quote = (cell: string): string => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)

/** The cities as one flat table, in order of country and region. */
export function createCityTable({ cities }: World) {
  const rows = [...cities]
    .sort((a, b) => byName(a.country, b.country) || byName(a.region ?? a.country, b.region ?? b.country))
    .map(toRow)
  const lines = [COLUMNS, ...rows.map((row) => COLUMNS.map((column) => quote(row[column])))]
  return {
    csv: lines.map((cells) => `${cells.join()}\r\n`).join(''),
    find(query: URLSearchParams) {
      const filters = FACETS.map((facet) => [facet, new Set(query.getAll(facet))] as const)
      const found = rows.filter((row) =>
        filters.every(([facet, values]) => !values.size || values.has(row[facet])),
      )
      return { total: found.length, rows: found.slice(0, SHOWN) }
    },
  }
}
