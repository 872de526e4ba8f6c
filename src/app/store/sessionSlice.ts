import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

export const sessionSlice = createSlice({
  name: 'session',
  initialState: { language: 'en' },
  reducers: {
    languageChosen(state, { payload }: PayloadAction<string>) {
      state.language = payload
    },
  },
})
