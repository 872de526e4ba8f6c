import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

export default function Creatable() {
  const [labels, setLabels] = useStored('labels', [
    'bug',
    'design',
    'question',
  ])
  const [chosen, setChosen] = useStored<readonly string[]>(
    'chosenLabels',
    [],
  )
  return (
    <Dropdown
      label="Labels"
      options={labels}
      value={chosen}
      onChange={setChosen}
      multiple
      searchable
      onCreate={(text) => {
        setLabels([...labels, text])
        return text
      }}
    />
  )
}
