import { createAction, createSlice, type PayloadAction } from '@reduxjs/toolkit'

export const sessionSlice = createSlice({
  name: 'session',
  initialState: { language: 'en' },
  reducers: {
    languageChosen(state, { payload }: PayloadAction<string>) {
      state.language = payload
    },
  },
})

/** The root reducer answers it by starting again from no state. */
export const loggedOut = createAction('session/loggedOut')
