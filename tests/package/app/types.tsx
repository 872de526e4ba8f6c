// Compiled as ESM and as CommonJS, with the declarations checked too.
import { createCascade, createCascadeStore } from 'redux-cascade'
import { CascadeSelect } from 'redux-cascade/react'
import 'redux-cascade/styles.css'
import 'redux-cascade/testing'

const order = createCascade({
  name: 'order',
  levels: (form) => form.level('size', { options: [{ value: 1, label: 'Small' }] }),
})

export const size: number | null = order.selectors.selectValues(createCascadeStore().getState()).size
export const field = <CascadeSelect cascade={order} level="size" />
// @ts-expect-error There is no such level.
export const misspelt = <CascadeSelect cascade={order} level="sise" />
