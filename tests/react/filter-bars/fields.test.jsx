import { act, screen } from '@testing-library/react'
import { CascadeForm, CascadeSelect, Dropdown, useLevel } from 'redux-cascade/react'
import de from 'redux-cascade/locales/de'
import { describe, expect, test } from 'vitest'
import {
  field,
  highlighted,
  manualLoader,
  open,
  option,
  optionTexts,
  pick,
  renderInStore,
  untilOptions,
} from '../support/page'
import { salesFacets } from '../support/sales'

const counted = (counts) => Object.entries(counts).map(([value, count]) => ({ value, count }))

describe('a count', () => {
  test('is shown and spoken beside its label, and is neither searched nor on a chip', async () => {
    const { user } = renderInStore(<CascadeForm cascade={salesFacets()} searchable />)
    await open('Region')
    expect(optionTexts()).toEqual(['North 3', 'South 1', 'West 1'])
    await user.keyboard('3')
    expect(optionTexts()).toEqual([])
    await user.keyboard('{Backspace}')
    await pick('South 1 result')
    expect(document.querySelector('.cascade-chip > .cascade-text').textContent).toBe('South')
  })

  test("is in the user's language", async () => {
    const facets = salesFacets({ region: { options: counted({ Nord: 12345 }) } })
    renderInStore(<CascadeForm cascade={facets} messages={de} classNames={{ hint: 'mine' }} />)
    await open('Region')
    expect(option('Nord 12.345 Ergebnisse').querySelector('.cascade-hint.mine').textContent).toBe('12.345')
  })

  test("is in the browser's own select, in the parts, and in the label that renderOption gets", async () => {
    const facets = salesFacets()
    renderInStore(
      <>
        <CascadeSelect cascade={facets} level="region" renderOption={(_, { label }) => <b>{label}</b>} />
        <Dropdown.Root cascade={facets} level="product">
          <Dropdown.Label />
          <Dropdown.Trigger />
          <Dropdown.List />
        </Dropdown.Root>
      </>,
    )
    await open('Region')
    expect(optionTexts()[0]).toBe('North 3')
    await open('Product')
    expect(optionTexts()[0]).toBe('Skis 2')
    renderInStore(<CascadeSelect cascade={facets} level="region" label="Native" native />)
    expect(screen.getByRole('listbox', { name: 'Native' }).options[0].text).toBe('North (3)')
  })

  test('is not shown by a field that is no facet', async () => {
    renderInStore(<Dropdown label="Plain" options={[{ value: 1, label: 'One', count: 5 }]} />)
    await open('Plain')
    expect(optionTexts()).toEqual(['One'])
  })

  test('reaches useLevel', async () => {
    const facets = salesFacets()
    function Boxes({ level }) {
      const { options, value, select } = useLevel(facets, level)
      return options.map((each) => (
        <button key={each.value} onClick={() => select([...value, each.value])}>
          {each.label} {each.count}
        </button>
      ))
    }
    const { user } = renderInStore(['region', 'product'].map((level) => <Boxes key={level} level={level} />))
    await user.click(screen.getByText('Hats 2'))
    expect(screen.getAllByRole('button').map((each) => each.textContent)).toEqual([
      'North 1',
      'South 1',
      'Skis 2',
      'Hats 2',
      'Fans 1',
    ])
  })
})

describe('an open facet', () => {
  test('keeps a row that is unticked at 0 until it closes', async () => {
    const facets = salesFacets()
    const values = { region: ['South', 'West'], product: ['Skis'] }
    const { user, store } = renderInStore(<CascadeForm cascade={facets} initialValues={values} />)
    await open('Region')
    await pick(/South/)
    expect([optionTexts(), highlighted('Region')]).toEqual([['North 2', 'South 0', 'West 0'], 'South 0'])
    await user.keyboard('{Enter}')
    expect(optionTexts()).toEqual(['North 2', 'South 0', 'West 0'])
    expect(facets.selectors.selectCanSubmit(store.getState())).toBe(true)
    await user.keyboard('{Enter}{Escape}')
    await open('Region')
    expect(optionTexts()).toEqual(['North 2', 'West 0'])
  })

  test('stays usable when its only row is unticked', async () => {
    const { load, calls } = manualLoader()
    const facets = salesFacets({ region: { load } })
    const { store } = renderInStore(<CascadeForm cascade={facets} initialValues={{ region: ['West'] }} />)
    await act(async () => calls.at(-1).resolve(counted({ West: 1 })))
    await act(async () => void store.dispatch(facets.actions.select('product', ['Skis'])))
    await act(async () => calls.at(-1).resolve([]))
    await open('Region')
    await pick(/West/)
    expect([optionTexts(), field('Region').getAttribute('aria-disabled')]).toEqual([['West 0'], null])
  })

  async function openWhileRefreshing() {
    const { load, calls } = manualLoader()
    const { user } = renderInStore(<CascadeForm cascade={salesFacets({ region: { load } })} />)
    await act(async () => calls.at(-1).resolve(counted({ North: 9, South: 5, West: 2 })))
    await open('Product')
    await pick(/Hats/)
    await open('Region')
    return { user, answer: (counts) => act(async () => calls.at(-1).resolve(counted(counts))) }
  }

  test('keeps its order and its highlight when a late list arrives among the ticks', async () => {
    const { user, answer } = await openWhileRefreshing()
    await pick(/West/)
    await answer({ East: 7, West: 2, North: 1 })
    expect([optionTexts(), highlighted('Region')]).toEqual([
      ['North 1', 'South 0', 'West 2', 'East 7'],
      'West 2',
    ])
    await user.keyboard('{Escape}')
    await open('Region')
    expect(optionTexts()).toEqual(['East 7', 'West 2', 'North 1'])
  })

  test('is narrowed by one that arrives before the first tick, and not reordered', async () => {
    const { answer } = await openWhileRefreshing()
    await answer({ West: 2, North: 1 })
    await untilOptions(['North 1', 'West 2'])
  })

  test('shows its summary while its box waits for a search', async () => {
    renderInStore(<CascadeSelect cascade={salesFacets()} level="region" searchable summary />)
    await open('Region')
    await pick(/West/)
    expect([field('Region').value, field('Region').placeholder]).toEqual(['', '1 selected'])
  })

  test('selects all that is on show, and the others are not disabled meanwhile', async () => {
    const { load, calls } = manualLoader()
    const facets = salesFacets({ product: { load } })
    const { store } = renderInStore(<CascadeForm cascade={facets} fields={{ region: { selectAll: true } }} />)
    await act(async () => calls.at(-1).resolve(['Skis']))
    await open('Region')
    await pick('Select all')
    expect(facets.selectors.selectValues(store.getState()).region).toEqual(['North', 'South', 'West'])
    expect(field('Product').getAttribute('aria-disabled')).toBeNull()
    expect(screen.queryByText('Loading…')).toBeNull()
  })
})
