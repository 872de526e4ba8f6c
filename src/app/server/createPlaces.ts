import { fold } from './fold.ts'
import { notFound } from './HttpError.ts'
import { byName, otherRegion, type City, type Place, type World } from './readWorld.ts'

const maxResults = 50

const isCity = (place: Place): place is City => !place.children

const childrenOf = (place: Place): Place[] =>
  [...(place.children?.values() ?? [])].sort(
    (a, b) => Number(a.id === otherRegion) - Number(b.id === otherRegion) || byName(a, b),
  )

/** The name, with what it takes to tell the place from a sibling of the same kind and name. */
function nameOf(place: Place): string {
  for (const sibling of place.parent?.children?.values() ?? [])
    if (sibling.name === place.name && sibling !== place && isCity(sibling) === isCity(place))
      return `${place.name} (${isCity(place) ? place.coordinates : place.id})`
  return place.name
}

const toBranch = (place: Place) => ({ id: place.id, name: nameOf(place) })
const toRow = (place: Place) => ({ ...toBranch(place), leaf: isCity(place) })
const pathTo = (place: Place): Place[] => (place.parent ? [...pathTo(place.parent), place] : [])

const hasWord = ({ folded }: Place, word: string) => folded.startsWith(word) || folded.includes(` ${word}`)
const hasWordInPath = (place: Place | undefined, word: string): boolean =>
  place !== undefined && (hasWord(place, word) || hasWordInPath(place.parent, word))

/** A city's own name counts for more than its ancestors', and the first word typed for more than the rest. */
function rank(city: City, words: string[]): number {
  const text = `${words.join(' ')} `
  if (text.startsWith(`${city.folded} `)) return 0
  if (city.folded.startsWith(words[0] ?? '')) return 1
  return words.some((word) => hasWord(city, word)) ? 2 : 3
}

/** The world as a tree. */
export function createPlaces({ root, cities, cityById }: World) {
  const at = (path: string[]) =>
    path.reduce((place, id) => place.children?.get(id) ?? notFound('place'), root)

  return {
    countries: () => childrenOf(root).map(toBranch),
    regions: (country: string) =>
      childrenOf(at([country]))
        .filter((place) => !isCity(place))
        .map(toBranch),
    children: (path: string[]) => childrenOf(at(path)).map(toRow),
    path: (leaf: string) => pathTo(cityById.get(leaf) ?? notFound('city')).map(toRow),
    search(text: string) {
      const words = fold(text).split(' ').filter(Boolean)
      if (words.length === 0) return []
      return cities
        .filter((city) => words.every((word) => hasWordInPath(city, word)))
        .map((city) => ({ city, rank: rank(city, words) }))
        .sort((a, b) => a.rank - b.rank)
        .slice(0, maxResults)
        .map(({ city }) => pathTo(city).map(toRow))
    },
  }
}
