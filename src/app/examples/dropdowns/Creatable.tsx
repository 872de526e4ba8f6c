import { useState } from 'react'
import { Dropdown } from 'redux-cascade/react'

export default function Creatable() {
  const [labels, setLabels] = useState(['bug', 'design', 'question'])
  return (
    <Dropdown
      label="Labels"
      options={labels}
      multiple
      searchable
      onCreate={(text) => {
        setLabels([...labels, text])
        return text
      }}
    />
  )
}
