import { useState } from 'react'
import { Menu, type MenuItem } from 'redux-cascade/react'

export default function Actions() {
  const [said, say] = useState('')
  const action = (label: string) => ({ label, onSelect: () => say(label) })
  const items: MenuItem[] = [
    { ...action('Rename'), icon: '✎' },
    { ...action('Duplicate'), icon: '❐' },
    {
      label: 'Export as',
      icon: '↧',
      items: ['PDF', 'Markdown', 'HTML'].map(action),
    },
    { type: 'separator' },
    { label: 'See the dropdowns', href: '/?page=dropdowns' },
    { label: 'Delete', hint: 'Owners only', disabled: true },
  ]
  return (
    <>
      <Menu label="Document" items={items} />
      <output>{said}</output>
    </>
  )
}
