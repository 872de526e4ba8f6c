import { createCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'
import { expect, test, vi } from 'vitest'
import { field, renderInStore, untilOptions } from '../support/page'

const FILES = {
  '/countries.csv': 'id,name\n1,Brazil\n2,Chile',
  '/states.csv': 'id,name,country\nba,Bahia,1\nma,Maule,2',
  '/cities.csv': 'name,state\nIlhéus,ba\nTalca,ma',
}

test('the picker searches whole paths through files that are joined by keys, and fetches each once', async () => {
  const fetchFn = vi.fn(async (address) => new Response(FILES[new URL(address).pathname]))
  const place = createCascade({
    name: 'place',
    fetchFn,
    table: '/cities.csv',
    levels: {
      country: { url: '/countries.csv' },
      state: { parents: ['country'], url: '/states.csv', parentField: 'country' },
      city: { parents: ['state'], column: 'name', parentField: 'state' },
    },
  })
  const { user } = renderInStore(<CascadePicker cascade={place} label="Place" searchable />)
  await user.type(field('Place'), 'talc')
  await untilOptions(['Chile / Maule / Talca'])
  expect(fetchFn).toHaveBeenCalledTimes(3)
})
