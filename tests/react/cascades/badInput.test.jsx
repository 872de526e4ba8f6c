import { CascadeForm, CascadeSelect, Dropdown } from 'redux-cascade/react'
import { expect, test } from 'vitest'
import { allowErrors, renderInStore } from '../support/page'
import { shirt } from '../support/shirt'

test.each([
  [<CascadeSelect key="" cascade={shirt} level="sise" />, /no level "sise".*"size"/],
  [<CascadeSelect key="" level="size" />, /Expected a cascade/],
  [<CascadeSelect key="" cascade={shirt} />, /needs a `level`/],
  [
    <CascadeForm key="" cascade={shirt} initialValues={{ size: { value: 'S' } }} />,
    /"size".*the option's `value`/,
  ],
  [<Dropdown key="" label="Size" options={['S']} url="/sizes" />, /exactly one/],
  [
    <Dropdown key="" label="Size" options={[{ sku: 1 }]} defaultOpen value={1} />,
    /redux-cascade: .*"Size".*"sku".*valueField/,
  ],
  [
    <Dropdown key="" label="Size" options={[{ _id: 1, displayName: 'S' }]} />,
    /"Size".*"_id", "displayName".*valueField/,
  ],
  [<Dropdown key="" label="Size" options={['S']} value={{ value: 'S' }} />, /the option's `value`/],
  [<Dropdown.Trigger key="" />, /Dropdown.Root/],
])('a wrong prop names the cause and the fix (%#)', (ui, message) => {
  allowErrors()
  expect(() => renderInStore(ui)).toThrow(message)
})
