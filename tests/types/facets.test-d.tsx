import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import { createCascade, createFacets, inUrl, type Value } from 'redux-cascade'
import { CascadeForm, CascadeSelect, Dropdown } from 'redux-cascade/react'
import { expectTypeOf } from 'vitest'

const table = [{ region: 'North', year: 2024, tags: ['new'] }]

// Facets take their values' types from the table.
{
  const sales = createFacets({
    name: 'sales',
    table,
    persist: inUrl(),
    levels: {
      region: { column: 'region', multiple: true, labelField: (row) => row.region.toUpperCase() },
      year: { column: 'year' },
      tag: { column: 'tags', multiple: true },
      decade: { column: (row) => Math.floor(row.year / 10) },
    },
  })
  expectTypeOf(sales.selectors.selectValues({})).toEqualTypeOf<{
    region: readonly string[]
    year: number | null
    tag: readonly string[]
    decade: Value | null
  }>()
  expectTypeOf(sales.selectors.selectLevel({}, 'year').options[0]!.count).toEqualTypeOf<number | undefined>()
  ;<CascadeForm cascade={sales} applyOnSubmit onSubmit={({ year }) => year?.toFixed()} />
  // @ts-expect-error There is no such facet.
  ;<CascadeSelect cascade={sales} level="month" />
}

// A source gets the values of the others.
{
  const api = createApi({
    baseQuery: fetchBaseQuery(),
    endpoints: (build) => ({ years: build.query<number[], readonly string[]>({ query: () => 'years' }) }),
  })
  createFacets({
    name: 'sales',
    table: '/sales.csv',
    context: (state: { tenant: string }) => state.tenant,
    levels: {
      region: {
        multiple: true,
        valueType: 'string',
        load(others, { context }) {
          expectTypeOf(others).toEqualTypeOf<{ year: Value | null; size: Value | null; kind: Value | null }>()
          expectTypeOf(context).toBeString()
          return []
        },
        labelField: (row: { name: string }) => row.name,
        countField: 'hits',
      },
      year: { endpoint: api.endpoints.years, arg: ({ region }) => region.map((each) => each.trim()) },
      size: { column: 'size' },
      kind: { column: (row: { kind: string }) => row.kind },
    },
  })
}

// A facet has no parents.
{
  createFacets({
    name: 'sales',
    table,
    // @ts-expect-error It is narrowed by all the others.
    levels: { region: { column: 'region' }, year: { column: 'year', parents: ['region'] } },
  })
}

// `parentField` is a key or a function of the row.
{
  const states = [{ id: 'ba', name: 'Bahia', country: 1 }]
  createCascade({
    name: 'place',
    levels: (form) =>
      form
        .level('country', { url: '/countries.json' })
        .level('state', { parents: ['country'], options: states, parentField: (row) => row.country })
        .level('city', { parents: ['state'], url: '/cities.csv', parentField: 'state_id' }),
  })
}

// An app's own options may have a `count` of any type.
;<Dropdown
  options={[{ value: 1, label: 'One', count: '1k' }]}
  renderOption={({ count }) => count.toUpperCase()}
  onChange={(_, option) => option?.count.toUpperCase()}
  filter={(options) => options.filter(({ count }) => count !== '')}
/>
