import { Menu, type MenuItem } from 'redux-cascade/react'
import { useStored } from '../dropdowns/parts/useStored'

export default function Checkable() {
  const [grid, setGrid] = useStored('grid', true)
  const [rulers, setRulers] = useStored('rulers', false)
  const [zoom, setZoom] = useStored('zoom', 100)
  const items: MenuItem[] = [
    { label: 'Grid', checked: grid, onSelect: setGrid, keepOpen: true },
    {
      label: 'Rulers',
      checked: rulers,
      onSelect: setRulers,
      keepOpen: true,
    },
    { type: 'separator' },
    ...[50, 100, 200].map((percent): MenuItem => ({
      type: 'radio',
      label: `${percent}%`,
      checked: percent === zoom,
      onSelect: () => setZoom(percent),
    })),
  ]
  return (
    <>
      <Menu label="View" items={items} />
      <output>{JSON.stringify({ grid, rulers, zoom })}</output>
    </>
  )
}
