import { useState } from 'react'
import { Menu } from 'redux-cascade/react'

export default function ContextMenu() {
  const [said, say] = useState('')
  return (
    <>
      <Menu
        label="Canvas"
        contextMenu
        className="box area"
        trigger="Right-click or hold here"
        items={['Cut', 'Copy', 'Paste'].map((label) => ({
          label,
          onSelect: () => say(label),
        }))}
      />
      <output>{said}</output>
    </>
  )
}
