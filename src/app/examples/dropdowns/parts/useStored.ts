import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { useDispatch, useSelector } from 'react-redux'

type Values = Record<string, unknown>
type Change = PayloadAction<{ name: string; value: unknown }>

export const valuesSlice = createSlice({
  name: 'values',
  initialState: (): Values => ({}),
  reducers: {
    changed(values, { payload }: Change) {
      values[payload.name] = payload.value
    },
  },
})

/** Like `useState`, but the value is in the store, under a name. */
export function useStored<Value>(name: string, initial: Value) {
  const dispatch = useDispatch()
  const stored = useSelector(
    ({ values }: { values: Values }) => values[name],
  )
  const set = (value: Value) =>
    void dispatch(valuesSlice.actions.changed({ name, value }))
  return [stored === undefined ? initial : (stored as Value), set] as const
}
