import { shallowEqual, useSelector } from 'react-redux'
import { createCascade, type Option, type Value } from 'redux-cascade'
import { CascadeSelect, useCascade } from 'redux-cascade/react'

const line = createCascade({
  name: 'line',
  levels: (form) =>
    form
      .level('category', { label: 'Category', url: '/api/categories', lazy: true })
      .level('product', {
        label: 'Product',
        parents: ['category'],
        url: '/api/categories/{category}/products',
        lazy: true,
      })
      .level('variant', {
        label: 'Variant',
        parents: ['product'],
        url: '/api/products/{product}/variants',
        lazy: true,
      }),
})

/** Each level is saved as `{ value, label }`. */
type Line = { id: string; category?: Option; product?: Option; variant?: Option }

function Row({ saved, taken }: { saved: Line; taken: (Value | null)[] }) {
  const cascade = line.instance(saved.id)
  useCascade(cascade, { initialValues: saved, disposeOnUnmount: true })
  const isTaken = ({ value }: Option) => taken.includes(value)
  return (
    <fieldset>
      <legend>Line {saved.id}</legend>
      <CascadeSelect cascade={cascade} level="category" />
      <CascadeSelect cascade={cascade} level="product" />
      <CascadeSelect cascade={cascade} level="variant" isOptionDisabled={isTaken} />
    </fieldset>
  )
}

export function OrderGrid({ lines, onSave }: { lines: Line[]; onSave(variants: (Value | null)[]): void }) {
  const variants = useSelector(
    (state) => lines.map(({ id }) => line.instance(id).selectors.selectValues(state).variant),
    shallowEqual,
  )
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        onSave(variants)
      }}
    >
      {lines.map((saved) => (
        <Row key={saved.id} saved={saved} taken={variants} />
      ))}
      <button>Save</button>
    </form>
  )
}
