import { useState } from 'react'
import { createCascade, createFacets } from 'redux-cascade'
import { CascadeForm, CascadeSelect, Dropdown } from 'redux-cascade/react'
import { heldReply, record } from './stage.js'

const COUNTRIES = [
  { value: 'CH', label: 'Switzerland' },
  { value: 'US', label: 'United States' },
]
const REGIONS = {
  CH: [
    { value: 'BE', label: 'Bern' },
    { value: 'ZH', label: 'Zürich' },
  ],
  US: [{ value: 'CA', label: 'California' }],
}

export function Address({ held, postal, ...props }) {
  const [cascade] = useState(() =>
    createCascade({
      name: 'address',
      levels: {
        country: { label: 'Country', options: COUNTRIES },
        region: {
          label: 'Region',
          parents: ['country'],
          load: async ({ country }) => (held ? heldReply(country, REGIONS[country]) : REGIONS[country]),
        },
      },
    }),
  )
  return (
    <CascadeForm
      cascade={cascade}
      fields={{ country: { autoComplete: 'country' }, region: { autoComplete: 'address-level1' } }}
      onSubmit={(values) => record(JSON.stringify(values))}
      {...props}
    >
      {postal && (
        <>
          {['name', 'street-address', 'postal-code'].map((token) => (
            <input key={token} name={token} autoComplete={token} />
          ))}
          <CascadeSelect cascade={cascade} level="country" autoComplete="country" />
          <CascadeSelect cascade={cascade} level="region" autoComplete="address-level1" />
        </>
      )}
    </CascadeForm>
  )
}

export function Order({ locked, country, regions }) {
  function submit(event) {
    event.preventDefault()
    record(new URLSearchParams(new FormData(event.currentTarget)))
  }
  return (
    <form onSubmit={submit}>
      <fieldset disabled={locked}>
        <Dropdown label="Country" name="country" options={COUNTRIES} {...country} />
        <Dropdown label="Regions" name="region" options={REGIONS.CH} multiple searchable {...regions} />
      </fieldset>
      <button type="reset">Reset</button>
      <button>Submit</button>
    </form>
  )
}

/** The app loads the options itself, and has none at first. */
export function LateOptions() {
  const [options, setOptions] = useState([])
  return (
    <form>
      <Dropdown label="Region" name="region" autoComplete="address-level1" options={options} />
      <button type="button" onClick={() => setOptions(REGIONS.CH)}>
        Load
      </button>
    </form>
  )
}

const LISTED = { CH: REGIONS.CH, GB: [], SG: [] }

/** A region is listed, typed or absent, by country, and a city may be unlisted. */
export function Checkout({ held, lazy, ...props }) {
  const [cascade] = useState(() =>
    createCascade({
      name: 'checkout',
      limits: { text: 12 },
      levels: {
        country: {
          label: 'Country',
          options: [
            { value: 'GB', label: 'Britain' },
            { value: 'SG', label: 'Singapore' },
            { value: 'CH', label: 'Switzerland' },
          ],
        },
        region: {
          label: 'Region',
          parents: ['country'],
          lazy,
          allowCustomValue: 'whenEmpty',
          when: ({ country }) => country !== null && country !== 'SG',
          load: async ({ country }) => (held ? heldReply(country, LISTED[country]) : LISTED[country]),
        },
        city: {
          label: 'City',
          required: false,
          allowCustomValue: true,
          options: ['Basel', 'Bath', { value: 'Bern', label: 'Bern', disabled: true }],
        },
      },
    }),
  )
  return (
    <CascadeForm
      cascade={cascade}
      fields={{ country: { autoComplete: 'country' }, region: { autoComplete: 'address-level1' } }}
      onSubmit={(values) => record(Object.values(values).join())}
      {...props}
    />
  )
}

const STORES = Array.from({ length: 300 }, (_, index) => ({
  value: `Store ${index + 1}`,
  count: 300 - index,
}))

/** The regions are in a CSV file. Under a region, the stores come late, in the other order, and without the first fifty. */
export function Filters() {
  const [cascade] = useState(() =>
    createFacets({
      name: 'filters',
      table: '/sales.csv',
      fetchFn: async () => new Response('Sales\r\nRegion;Sum\r\nNorth;1,5\r\nNorth;2\r\nSouth;3'),
      levels: {
        region: { label: 'Region', column: 'region', multiple: true },
        store: {
          label: 'Store',
          multiple: true,
          load: ({ region }) => (region.length ? heldReply('stores', STORES.slice(50).reverse()) : STORES),
        },
      },
    }),
  )
  const onSubmit = ({ region, store }) => record([...region, ...store].join())
  return <CascadeForm {...{ cascade, onSubmit }} applyOnSubmit />
}
