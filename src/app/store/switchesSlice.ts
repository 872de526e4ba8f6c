import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

export interface Switches {
  slow: boolean
  failing: boolean
}

const STORAGE_KEY = 'demo-switches'

/** Each page is a document of its own, so the tab's storage carries the switches to the next. */
export function rememberSwitches(switches: Switches): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(switches))
  } catch {
    // Where storage is blocked, they last as long as the page.
  }
}

function recallSwitches(): Switches {
  try {
    const { slow, failing } = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}')
    return { slow: slow === true, failing: failing === true }
  } catch {
    return { slow: false, failing: false }
  }
}

/** How the data server is asked to misbehave. */
export const switchesSlice = createSlice({
  name: 'switches',
  initialState: recallSwitches(),
  reducers: {
    flipped(state, { payload }: PayloadAction<keyof Switches>) {
      state[payload] = !state[payload]
    },
  },
})
