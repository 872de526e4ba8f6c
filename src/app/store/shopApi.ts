import { createApi } from '@reduxjs/toolkit/query/react'
import type { Value } from 'redux-cascade'
import { baseQuery } from './requests'

/** Names, and no ids. `state` is empty where there is none. */
interface Place {
  country: string
  state: string
  city: string
}

export type CityFilters = Record<string, readonly Value[]>

interface FoundCities {
  total: number
  rows: Record<'name' | 'region' | 'country', string>[]
}

/** What the checkout, the order grid and the filter bar ask of the server, beside their lists. */
export const shopApi = createApi({
  reducerPath: 'shopApi',
  baseQuery,
  endpoints: (build) => ({
    findPostcode: build.query<Place | null, string>({
      query: (code) => ({ url: 'postcodes', params: { code } }),
    }),
    findCities: build.query<FoundCities, CityFilters>({
      query(filters) {
        const pairs = Object.entries(filters).flatMap(([name, values]) =>
          values.map((value) => [name, `${value}`]),
        )
        return `cities/found?${new URLSearchParams(pairs)}`
      },
    }),
    saveOrder: build.mutation<{ lines: number }, readonly (Value | null)[]>({
      query: (variants) => ({ url: 'orders', method: 'POST', body: { variants } }),
    }),
  }),
})
