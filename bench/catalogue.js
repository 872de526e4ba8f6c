import { scramble } from './scramble.js'

const [CATEGORIES, PRODUCTS, VARIANTS] = [12, 25, 8]

let position = 0

const entries = (length, labelAt, childrenOf) =>
  Array.from({ length }, (_, index) => {
    const label = labelAt(index + 1)
    return { value: scramble(position++), label, children: childrenOf?.(label) }
  })

/** Categories, with their products and variants as `children`. No two have the same label. */
export const catalogue = entries(
  CATEGORIES,
  (number) => `Category ${number}`,
  (category) =>
    entries(
      PRODUCTS,
      (number) => `${category.replace('Category', 'Product')}.${number}`,
      (product) => entries(VARIANTS, (number) => `${product.replace('Product', 'Variant')}.${number}`),
    ),
)

/** The category, product and variant of each line. Up to 300 lines, each has a product of its own. */
export const orderLines = (lines) =>
  Array.from({ length: lines }, (_, line) => {
    const category = catalogue[line % CATEGORIES]
    const product = category.children[Math.floor(line / CATEGORIES) % PRODUCTS]
    return [category, product, product.children[line % VARIANTS]]
  })
