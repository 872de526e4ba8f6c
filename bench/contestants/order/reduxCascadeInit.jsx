import { createCascadeStore } from 'redux-cascade'
import { CascadeSelect } from 'redux-cascade/react'
import 'redux-cascade/styles.css'
import { createLine } from './line.js'

const LEVELS = ['category', 'product', 'variant']

/** The order is put into the store as it arrives, before anything renders. That is on the clock too. */
export function createApp(order) {
  const line = createLine()
  const store = createCascadeStore()
  order.forEach((values, id) => store.dispatch(line.instance(id).actions.init({ values })))

  const Row = ({ id }) => (
    <tr>
      {LEVELS.map((level) => (
        <td key={level}>
          <CascadeSelect cascade={line.instance(id)} level={level} searchable hideLabel />
        </td>
      ))}
    </tr>
  )

  return { store, Row }
}
