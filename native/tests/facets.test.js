import { screen } from '@testing-library/react-native'
import { createFacets } from 'redux-cascade'
import { CascadeForm } from 'redux-cascade/native'
import { choose, mount, rows, tap } from './support/phone'

const createFilters = () =>
  createFacets({
    name: 'filters',
    table: [
      { region: 'North', product: 'Skis' },
      { region: 'North', product: 'Hats' },
      { region: 'South', product: 'Hats' },
    ],
    levels: {
      region: { label: 'Region', column: 'region', multiple: true },
      product: { label: 'Product', column: 'product' },
    },
  })

test('a facet shows and speaks its counts, and keeps a row that is unticked at 0', async () => {
  await mount(
    <CascadeForm cascade={createFilters()} initialValues={{ region: ['South'], product: 'Skis' }} />,
  )
  await tap('combobox', 'Region')
  expect(rows()).toEqual(['North1', 'South0'])
  await tap('option', 'South, 0 results')
  expect(screen.getByRole('option', { name: 'South, 0 results' })).not.toBeSelected()
})

test('with applyOnSubmit, the values wait for Submit, and Reset changes only the draft', async () => {
  const filters = createFilters()
  const [onChange, onSubmit] = [jest.fn(), jest.fn()]
  const store = await mount(<CascadeForm cascade={filters} applyOnSubmit {...{ onChange, onSubmit }} />)
  await choose('Product', 'Skis, 1 result')
  expect(onChange).not.toHaveBeenCalled()
  await tap('button', 'Submit')
  await tap('button', 'Reset')
  const applied = { region: [], product: 'Skis' }
  expect([onChange.mock.calls, onSubmit.mock.calls]).toEqual([[[applied, 'select']], [[applied]]])
  expect(filters.selectors.selectValues(store.getState())).toEqual(applied)
})
