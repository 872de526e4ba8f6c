import { expect, test } from '@jest/globals'
import { render, screen } from '@testing-library/react'
import { Provider } from 'react-redux'
import { createCascadeStore } from 'redux-cascade'
import { Dropdown } from 'redux-cascade/react'

test('a CSV file is read with no flag for ES modules', async () => {
  const fetchFn = async () => new Response(Buffer.from('Code;Name\r\n01;Côte d\x92Or', 'latin1'))
  render(
    <Provider store={createCascadeStore()}>
      <Dropdown label="Place" url="/places.csv" fetchFn={fetchFn} defaultValue="01" />
    </Provider>,
  )
  expect(await screen.findByText('Côte d’Or')).toBe(screen.getByRole('combobox'))
})
