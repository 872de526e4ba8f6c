import { createSlice, nanoid, type PayloadAction } from '@reduxjs/toolkit'
import type { Option } from 'redux-cascade'
import { savedOrder } from '../../../server/catalogue'

export interface Line {
  id: string
  /** What it starts from. Its instance holds what it is now. */
  start: Partial<Record<'category' | 'product' | 'variant', Option | null>>
}

export const linesSlice = createSlice({
  name: 'lines',
  initialState: savedOrder.map((start, id): Line => ({
    id: `${id}`,
    start,
  })),
  reducers: {
    added: {
      prepare: (index: number, start: Line['start'] = {}) => ({
        payload: { index, line: { id: nanoid(), start } },
      }),
      reducer(
        lines,
        { payload }: PayloadAction<{ index: number; line: Line }>,
      ) {
        lines.splice(payload.index, 0, payload.line)
      },
    },
    removed: (lines, { payload }: PayloadAction<string>) =>
      lines.filter(({ id }) => id !== payload),
  },
})
