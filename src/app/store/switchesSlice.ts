import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

export interface Switches {
  slow: boolean
  failing: boolean
}

/** How the data server is asked to misbehave. */
export const switchesSlice = createSlice({
  name: 'switches',
  initialState: (): Switches => ({ slow: false, failing: false }),
  reducers: {
    flipped(state, { payload }: PayloadAction<keyof Switches>) {
      state[payload] = !state[payload]
    },
  },
})
