import { memo, useState } from 'react'
import { Menu } from 'redux-cascade/react'

const orders = Array.from(
  { length: 1000 },
  (_, index) => `Order ${index + 1}`,
)

const Row = memo(function Row(props: {
  order: string
  say: (text: string) => void
}) {
  const { order, say } = props
  const items = ['Print', 'Refund'].map((label) => ({
    label,
    onSelect: () => say(`${label}: ${order}`),
  }))
  return (
    <tr>
      <th scope="row">{order}</th>
      <td>
        <Menu
          label={`Actions for ${order}`}
          trigger="⋯"
          placement="bottom-end"
          items={items}
        />
      </td>
    </tr>
  )
})

export default function TableRows() {
  const [said, say] = useState('')
  return (
    <>
      <div className="scroller">
        <table aria-label="Orders">
          <tbody>
            {orders.map((order) => (
              <Row key={order} order={order} say={say} />
            ))}
          </tbody>
        </table>
      </div>
      <output>{said}</output>
    </>
  )
}
