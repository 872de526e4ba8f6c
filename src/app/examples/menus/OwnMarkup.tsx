import { useState } from 'react'
import { useMenu } from 'redux-cascade/react'

export default function OwnMarkup() {
  const [said, say] = useState('')
  const items = ['In an hour', 'Tomorrow', 'Next week'].map((label) => ({
    label,
    onSelect: () => say(label),
  }))
  const menu = useMenu({ items })
  return (
    <>
      <div className="anchor">
        <button {...menu.getTriggerProps({ className: 'pill' })}>
          Remind me
        </button>
        {menu.open && (
          <ul {...menu.getMenuProps({ className: 'sheet' })}>
            {items.map(({ label }, index) => (
              <li key={label} {...menu.getItemProps({ index })}>
                {label}
              </li>
            ))}
          </ul>
        )}
      </div>
      <output>{said}</output>
    </>
  )
}
