import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { cascadeSlice } from 'redux-cascade'

/** Its `id` stands in for the user's, so it is another after each log-out. */
const initialState = { id: 1, language: 'en' }

export const sessionSlice = createSlice({
  name: 'session',
  initialState,
  reducers: {
    languageChosen(state, { payload }: PayloadAction<string>) {
      state.language = payload
    },
  },
  extraReducers(builder) {
    builder.addCase(cascadeSlice.actions.loggedOut, ({ id }) => ({ ...initialState, id: id + 1 }))
  },
  selectors: { selectUserId: ({ id }) => id },
})
