import { createCascadeStore } from 'redux-cascade'
import { CascadeSelect, useCascade } from 'redux-cascade/react'
import 'redux-cascade/styles.css'
import { createLine } from './line.js'

/** Each row starts its own instance as it mounts, so its fields render twice. */
export function createApp() {
  const line = createLine()

  function Row({ id, saved }) {
    const cascade = line.instance(id)
    const { levels } = useCascade(cascade, { initialValues: saved })
    return (
      <tr>
        {levels.map((level) => (
          <td key={level}>
            <CascadeSelect cascade={cascade} level={level} searchable hideLabel />
          </td>
        ))}
      </tr>
    )
  }

  return { store: createCascadeStore(), Row }
}
