import { memo } from 'react'

const Row = memo(function Row({ value, count, checked }) {
  return (
    <label className="tick" data-value={value}>
      <input type="checkbox" value={value} checked={checked} readOnly />
      {value}: {count}
    </label>
  )
})

/** The markup of every contestant: all of a facet's options, with their counts. */
export function CheckList({ options, value: ticked, onChange }) {
  const toggle = ({ target: { value } }) =>
    onChange(ticked.includes(value) ? ticked.filter((each) => each !== value) : [...ticked, value])
  return (
    <fieldset onChange={toggle}>
      {options.map(({ value, count }) => (
        <Row key={value} {...{ value, count }} checked={ticked.includes(value)} />
      ))}
    </fieldset>
  )
}
