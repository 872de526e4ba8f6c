import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { cascadeMiddleware, cascadeReducers } from 'redux-cascade'

/** A closed sheet is unmounted, so what is chosen in it is kept here. */
export const filtersSlice = createSlice({
  name: 'filters',
  initialState: { size: null as string | null },
  reducers: {
    sizeChosen(filters, { payload }: PayloadAction<string | null>) {
      filters.size = payload
    },
  },
})

export const store = configureStore({
  reducer: { filters: filtersSlice.reducer, ...cascadeReducers },
  middleware: (getDefault) => getDefault().concat(cascadeMiddleware),
})
