import { useState } from 'react'
import { createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'

const folders = createTreeCascade({
  name: 'folders',
  labels: ['Folder'],
  options: [
    { id: 'inbox', name: 'Inbox' },
    {
      id: 'travel',
      name: 'Travel',
      children: [
        { id: 'tickets', name: 'Tickets' },
        { id: 'hotels', name: 'Hotels' },
      ],
    },
  ],
})

export default function ButtonPicker() {
  const [said, say] = useState('')
  return (
    <>
      <CascadePicker
        cascade={folders}
        label="Move to"
        reopen="resume"
        expandOnHover
        onOpenChange={(open) => open && say('')}
        onDone={(path) => say(`Moved to ${path.join('/')}`)}
        onAbort={(reason) => say(`Not moved: ${reason}`)}
        trigger={(props, text) => (
          <button {...props} className="cascade-button">
            {text ?? 'Move to…'}
          </button>
        )}
      />
      <output>{said}</output>
    </>
  )
}
