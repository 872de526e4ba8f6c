import { useDispatch, useStore } from 'react-redux'
import type { Option, Value } from 'redux-cascade'
import { CascadeSelect, useCascade } from 'redux-cascade/react'
import { line } from './line'
import { linesSlice, type Line } from './linesSlice'

interface Props extends Line {
  number: number
  /** The variants of all the lines. */
  taken: readonly (Value | null)[]
  onRemove(): void
}

export function OrderLine({ id, start, number, taken, onRemove }: Props) {
  const store = useStore()
  const dispatch = useDispatch()
  const cascade = line.instance(id)
  const { levels } = useCascade(cascade, {
    initialValues: start,
    disposeOnUnmount: true,
  })
  // A saved line is complete, so only a new one takes focus.
  const firstEmpty = levels.find((level) => !start[level])
  const isTaken = ({ value }: Option) => taken.includes(value)

  // No variant may come twice, so a copy is for another of the same product.
  function duplicate() {
    const chosen = cascade.selectors.selectSelected(store.getState())
    dispatch(linesSlice.actions.added(number, { ...chosen, variant: null }))
  }

  return (
    <fieldset className="line" aria-label={`Line ${number}`}>
      {levels.map((level) => (
        <CascadeSelect
          key={level}
          cascade={cascade}
          level={level}
          name={`${id}.${level}`}
          hideLabel={number > 1}
          autoFocus={level === firstEmpty}
          isOptionDisabled={level === 'variant' ? isTaken : undefined}
        />
      ))}
      <button type="button" className="cascade-button" onClick={duplicate}>
        Duplicate
      </button>
      <button
        id={`remove-${id}`}
        type="button"
        className="cascade-button"
        // The second press of a double click lands on the next line.
        onClick={({ detail }) => detail < 2 && onRemove()}
      >
        Remove
      </button>
    </fieldset>
  )
}
