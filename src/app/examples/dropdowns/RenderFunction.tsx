import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

export default function RenderFunction() {
  const [repeat, setRepeat] = useStored<string | null>('repeat', 'Never')
  return (
    <Dropdown
      label="Repeat"
      name="repeat"
      options={['Never', 'Daily', 'Weekly', 'Monthly']}
      value={repeat}
      onChange={setRepeat}
    >
      {({ open, text, options, ...dropdown }) => (
        <div className="row anchor">
          <label {...dropdown.getLabelProps()}>Repeat</label>
          <button {...dropdown.getTriggerProps({ className: 'pill' })}>
            {text}
          </button>
          {open && (
            <ul {...dropdown.getListProps({ className: 'sheet' })}>
              {options.map(({ value, label }, index) => (
                <li key={value} {...dropdown.getOptionProps({ index })}>
                  {label}
                </li>
              ))}
            </ul>
          )}
        </div>
      )}
    </Dropdown>
  )
}
