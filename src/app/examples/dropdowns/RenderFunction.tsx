import { Dropdown } from 'redux-cascade/react'

export default function RenderFunction() {
  return (
    <Dropdown label="Repeat" options={['Daily', 'Weekly', 'Monthly']}>
      {({ open, text, options, ...dropdown }) => (
        <div className="row anchor">
          <label {...dropdown.getLabelProps()}>Repeat</label>
          <button {...dropdown.getTriggerProps({ className: 'pill' })}>
            {text ?? 'Never'}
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
