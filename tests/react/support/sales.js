import { createFacets } from 'redux-cascade'

const sale = (region, product) => ({ region, product })
const SALES = [
  sale('North', 'Skis'),
  sale('North', 'Skis'),
  sale('South', 'Hats'),
  sale('North', 'Hats'),
  sale('West', 'Fans'),
]

/** Two facets that take several values, over a table unless they are given sources. */
export const salesFacets = ({
  region = { column: 'region' },
  product = { column: 'product' },
  ...settings
} = {}) =>
  createFacets({
    name: 'sales',
    table: SALES,
    ...settings,
    levels: {
      region: { label: 'Region', multiple: true, ...region },
      product: { label: 'Product', multiple: true, ...product },
    },
  })
