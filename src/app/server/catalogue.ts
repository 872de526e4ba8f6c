import { HttpError, notFound } from './HttpError.ts'

/** For each category, its products and the variants that each of them comes in. */
const goods = {
  Clothing: [
    ['Apron', 'Fleece', 'Polo shirt', 'Rain jacket', 'Sweatshirt'],
    ['Small', 'Medium', 'Large', 'Extra large'],
  ],
  Coffee: [
    ['Decaf', 'Espresso blend', 'Filter roast', 'House blend', 'Mocha Java'],
    ['250 g', '500 g', '1 kg'],
  ],
  Lighting: [
    ['Ceiling light', 'Desk lamp', 'Floor lamp', 'Lantern', 'Wall light'],
    ['Black', 'Brass', 'Steel', 'White'],
  ],
  Paper: [
    ['Envelopes', 'Graph pad', 'Notebook', 'Printer paper', 'Sketchbook'],
    ['A4', 'A5', 'A6'],
  ],
  Tableware: [
    ['Bowl', 'Jug', 'Mug', 'Plate', 'Teapot'],
    ['Blue', 'Cream', 'Green', 'Slate'],
  ],
} as const

interface Entry {
  id: number
  name: string
}

/** An entry's id is its parent's and one more digit. */
const entriesOf = (names: readonly string[], parent = 0): Entry[] =>
  names.map((name, index) => ({ id: parent * 10 + index + 1, name }))

const products = new Map<string, Entry[]>()
const variants = new Map<string, Entry[]>()
const paths: Record<'category' | 'product' | 'variant', Entry>[] = []

export const categories = entriesOf(Object.keys(goods))

for (const [index, [productNames, variantNames]] of Object.values(goods).entries()) {
  const category = categories[index]!
  products.set(`${category.id}`, entriesOf(productNames, category.id))
  for (const product of productsOf(`${category.id}`)) {
    variants.set(`${product.id}`, entriesOf(variantNames, product.id))
    for (const variant of variantsOf(`${product.id}`)) paths.push({ category, product, variant })
  }
}

export function productsOf(category: string): Entry[] {
  return products.get(category) ?? notFound('category')
}

export function variantsOf(product: string): Entry[] {
  return variants.get(product) ?? notFound('product')
}

const labelled = ({ id, name }: Entry) => ({ value: id, label: name })

/** An order of 50 lines, as a server sends it with its page: the first two variants of every product. */
export const savedOrder = paths
  .filter(({ variant }) => variant.id % 10 <= 2)
  .map(({ category, product, variant }) => ({
    category: labelled(category),
    product: labelled(product),
    variant: labelled(variant),
  }))

/** Checks an order's variants. The demo keeps no orders. */
export function acceptOrder(ordered: unknown): { lines: number } {
  const isKnown = (id: unknown) => paths.some(({ variant }) => variant.id === id)
  if (!Array.isArray(ordered) || !ordered.every(isKnown))
    throw new HttpError(400, '"variants" must be a list of the ids of variants.')
  if (new Set(ordered).size < ordered.length) throw new HttpError(400, 'A variant is ordered twice.')
  return { lines: ordered.length }
}
