import { fold } from './fold.ts'
import type { City } from './readWorld.ts'

/** Finds cities by their name, or by words from their label, region and country. The best come first. */
export function createCitySearch(labelOf: (city: City) => string) {
  function fullNameOf(city: City): string {
    const label = labelOf(city)
    const own = label === city.name ? city.folded : fold(label)
    return city.region
      ? `${own} ${city.region.folded} ${city.country.folded}`
      : `${own} ${city.country.folded}`
  }

  return (cities: City[], text: string): City[] => {
    const typed = fold(text)
    if (!typed) return text.trim() ? [] : cities
    const wordStarts = typed.split(' ').map((word) => ` ${word}`)
    const byPrefix: City[] = []
    const byNameAndPlace: City[] = []
    const byPartOfName: City[] = []
    const byWords: City[] = []
    for (const city of cities) {
      const fullName = ` ${fullNameOf(city)}`
      const hasWords = wordStarts.every((start) => fullName.includes(start))
      if (fullName.startsWith(` ${typed}`)) byPrefix.push(city)
      else if (hasWords && typed.startsWith(`${city.folded} `)) byNameAndPlace.push(city)
      else if (city.folded.includes(typed)) byPartOfName.push(city)
      else if (hasWords) byWords.push(city)
    }
    return [...byPrefix, ...byNameAndPlace, ...byPartOfName, ...byWords]
  }
}
