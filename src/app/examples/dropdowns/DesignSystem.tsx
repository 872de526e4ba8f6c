import { createCascade } from 'redux-cascade'
import { CascadeSelect, useDropdown } from 'redux-cascade/react'

const instruments: Record<string, string[]> = {
  Brass: ['Horn', 'Trombone', 'Trumpet', 'Tuba'],
  Strings: ['Cello', 'Harp', 'Viola', 'Violin'],
}

const orchestra = createCascade({
  name: 'orchestra',
  levels: (form) =>
    form
      .level('section', {
        label: 'Section',
        options: Object.keys(instruments),
        autoSelect: 'first',
      })
      .level('instrument', {
        parents: ['section'],
        options: ({ section }) => instruments[section] ?? [],
      }),
})

export default function DesignSystem() {
  const field = useDropdown({
    cascade: orchestra,
    level: 'instrument',
    label: 'Instrument',
    searchable: true,
  })
  return (
    <>
      <CascadeSelect cascade={orchestra} level="section" native />
      <div className="row anchor">
        <label {...field.getLabelProps()}>Instrument</label>
        <input {...field.getInputProps({ className: 'pill' })} />
        {field.open && (
          <ul {...field.getListProps({ className: 'sheet' })}>
            {field.options.map(({ value, label }, index) => (
              <li key={value} {...field.getOptionProps({ index })}>
                {label}
              </li>
            ))}
          </ul>
        )}
      </div>
      <small {...field.getMessageProps({ className: 'note' })}>
        {field.announcement || field.message?.text}
      </small>
    </>
  )
}
