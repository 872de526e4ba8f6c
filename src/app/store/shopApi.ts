import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react'
import type { Value } from 'redux-cascade'
import { prepareHeaders } from './requests'

/** Names, and no ids. `state` is empty where there is none. */
interface Place {
  country: string
  state: string
  city: string
}

/** What the checkout and the order grid ask of the server, beside their lists. */
export const shopApi = createApi({
  reducerPath: 'shopApi',
  baseQuery: fetchBaseQuery({ baseUrl: '/api', prepareHeaders }),
  endpoints: (build) => ({
    findPostcode: build.query<Place | null, string>({
      query: (code) => ({ url: 'postcodes', params: { code } }),
    }),
    saveOrder: build.mutation<{ lines: number }, readonly (Value | null)[]>({
      query: (variants) => ({ url: 'orders', method: 'POST', body: { variants } }),
    }),
  }),
})
