import { useState } from 'react'
import { View } from 'react-native'
import { useDispatch, useSelector } from 'react-redux'
import { Dropdown, Menu, type MenuItem } from 'redux-cascade/native'
import { Card } from './Card'
import { filtersSlice } from './store'

export function Menus() {
  const dispatch = useDispatch()
  const { size } = useSelector(filtersSlice.selectSlice)
  const [result, setResult] = useState<string>()
  const [pinned, setPinned] = useState(true)
  const action = (label: string) => ({ label, onSelect: () => setResult(`Chose ${label}`) })
  const items: MenuItem[] = [
    action('Rename'),
    { label: 'Share', items: [action('Mail'), action('Message')] },
    { label: 'Pinned', checked: pinned, onSelect: setPinned, keepOpen: true },
    { type: 'separator' },
    { label: 'Delete', disabled: true },
  ]
  return (
    <Card title="Menus" result={result}>
      <View style={{ flexDirection: 'row', justifyContent: 'space-between' }}>
        <Menu label="Filters" presentation="sheet">
          <Dropdown
            label="Size"
            options={['Small', 'Medium', 'Large']}
            allLabel="Any size"
            value={size}
            onChange={(value) => dispatch(filtersSlice.actions.sizeChosen(value))}
          />
        </Menu>
        <Menu label="Actions" items={items} />
      </View>
    </Card>
  )
}
