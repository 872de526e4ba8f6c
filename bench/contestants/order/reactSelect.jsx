import { configureStore } from '@reduxjs/toolkit'
import { createApi, fetchBaseQuery, skipToken } from '@reduxjs/toolkit/query/react'
import { memo, useReducer, useState } from 'react'
import Select, { createFilter } from 'react-select'

// Its quicker filter, and no animated dots, as in the form.
const filter = createFilter({ ignoreAccents: false, stringify: ({ label }) => label })
const components = { LoadingIndicator: null }
const NO_OPTIONS = []

/** The state holds whole options, so that a label needs no list. A new parent clears what is below it. */
function choose(line, { level, option }) {
  if (line[level]?.value === option?.value) return line
  if (level === 'category') return { category: option, product: null, variant: null }
  if (level === 'product') return { ...line, product: option, variant: null }
  return { ...line, variant: option }
}

/** Each field asks for its own list once it has been opened, and a reply renders only that field. */
const Level = memo(function Level({ level, label, useList, parent, option, dispatch }) {
  const [wasOpened, setOpened] = useState(false)
  const { currentData: options = NO_OPTIONS, isFetching } = useList(
    wasOpened && parent !== null ? parent?.value : skipToken,
  )
  return (
    <Select
      name={level}
      aria-label={label}
      options={options}
      value={option}
      onChange={(option) => dispatch({ level, option })}
      onMenuOpen={() => setOpened(true)}
      isDisabled={parent === null}
      isLoading={isFetching}
      isClearable
      components={components}
      filterOption={filter}
      placeholder=""
      classNamePrefix="select"
    />
  )
})

export function createApp() {
  const api = createApi({
    baseQuery: fetchBaseQuery({ baseUrl: '/catalogue' }),
    endpoints: (build) => ({
      categories: build.query({ query: () => 'categories.json' }),
      products: build.query({ query: (category) => `products/${category}.json` }),
      variants: build.query({ query: (product) => `variants/${product}.json` }),
    }),
  })
  const store = configureStore({
    reducer: { [api.reducerPath]: api.reducer },
    middleware: (getDefault) => getDefault().concat(api.middleware),
  })

  /** The values are the row's own state, which costs less than a slice would. */
  function Row({ saved }) {
    const [{ category, product, variant }, dispatch] = useReducer(choose, saved)
    const levels = [
      { level: 'category', label: 'Category', useList: api.useCategoriesQuery, option: category },
      {
        level: 'product',
        label: 'Product',
        useList: api.useProductsQuery,
        parent: category,
        option: product,
      },
      { level: 'variant', label: 'Variant', useList: api.useVariantsQuery, parent: product, option: variant },
    ]
    return (
      <tr>
        {levels.map((props) => (
          <td key={props.level}>
            <Level {...props} dispatch={dispatch} />
          </td>
        ))}
      </tr>
    )
  }

  return { store, Row }
}
