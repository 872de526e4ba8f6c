import { shallowEqual, useDispatch, useSelector } from 'react-redux'
import { shopApi } from '../../store/shopApi'
import type { RootState } from '../../store/store'
import { line } from './parts/line'
import { linesSlice } from './parts/linesSlice'
import { OrderLine } from './parts/OrderLine'

const { added, removed } = linesSlice.actions

const selectVariants = (state: RootState) =>
  state.lines.map(
    ({ id }) => line.instance(id).selectors.selectValues(state).variant,
  )

export default function OrderGrid() {
  const dispatch = useDispatch()
  const lines = useSelector(linesSlice.selectSlice)
  const variants = useSelector(selectVariants, shallowEqual)
  const [save, saving] = shopApi.useSaveOrderMutation()

  function remove(id: string, index: number) {
    const neighbour = lines[index + 1] ?? lines[index - 1]
    const next = neighbour ? `remove-${neighbour.id}` : 'add-line'
    document.getElementById(next)?.focus()
    dispatch(removed(id))
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        if (!saving.isLoading) save(variants)
      }}
    >
      <div className="lines">
        {lines.map((each, index) => (
          <OrderLine
            key={each.id}
            {...each}
            number={index + 1}
            taken={variants}
            onRemove={() => remove(each.id, index)}
          />
        ))}
      </div>
      <div className="cascade-actions">
        <button
          id="add-line"
          type="button"
          className="cascade-button"
          onClick={() => dispatch(added(lines.length))}
        >
          Add a line
        </button>
        <button
          className="cascade-button"
          data-primary
          aria-disabled={saving.isLoading}
        >
          Save
        </button>
      </div>
      <output>
        {saving.isLoading && 'Saving…'}
        {saving.isError && 'The order could not be saved. Try again.'}
        {saving.isSuccess &&
          shallowEqual(saving.originalArgs, variants) &&
          `Saved. Lines: ${saving.data.lines}.`}
      </output>
    </form>
  )
}
