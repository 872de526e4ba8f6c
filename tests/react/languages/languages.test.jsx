import { act, render, screen, waitFor, within } from '@testing-library/react'
import { renderToString } from 'react-dom/server'
import { Provider } from 'react-redux'
import { createCascade, createCascadeStore, createTreeCascade } from 'redux-cascade'
import de from 'redux-cascade/locales/de'
import en from 'redux-cascade/locales/en'
import { CascadeForm, CascadePicker, CascadeSelect, MessagesProvider, useLevel } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { choose, field, manualLoader, renderInStore } from '../support/page'

const REGIONS = { Austria: ['Tyrol', { value: 'Vienna', disabled: true }], Monaco: [], Peru: ['Lima'] }
const createAddress = (region) =>
  createCascade({
    name: 'address',
    levels: {
      country: { label: 'Country', placeholder: 'Anywhere', options: Object.keys(REGIONS) },
      region: {
        label: 'Region',
        parents: ['country'],
        ...(region ?? { options: ({ country }) => REGIONS[country] }),
      },
      city: { label: 'City', parents: ['region'], options: ['Capital'] },
    },
  })
const address = createAddress()

const WORDS = { Country: 'Land', Region: 'Kanton', City: 'Stadt', Anywhere: 'Überall', Category: 'Rubrik' }
const translating = { ...de, translate: (text) => WORDS[text] }
const fields = { country: { label: 'Land' }, region: { label: 'Kanton' }, city: { label: 'Stadt' } }
const inGerman = (ui, messages = de) => <MessagesProvider messages={messages}>{ui}</MessagesProvider>
const selects = (props) =>
  Object.entries(fields).map(([level, { label }]) => (
    <CascadeSelect key={level} cascade={address} {...{ level, label }} {...props} />
  ))

describe.each([
  ['`fields`', inGerman(<CascadeForm cascade={address} fields={fields} />)],
  ['`translate`', inGerman(<CascadeForm cascade={address} />, translating)],
  [
    '`label`, children first',
    inGerman(
      <form>
        {selects().reverse()}
        <button>Absenden</button>
      </form>,
    ),
  ],
])('labels given by %s', (_, ui) => {
  test('reach hints, refusals and announcements, and not the store', async () => {
    const { user, store, container } = renderInStore(ui)
    expect(field('Kanton')).toHaveAccessibleDescription('Zuerst Land wählen')
    expect(field('Stadt')).toHaveAccessibleDescription('Zuerst Kanton wählen')
    await user.click(screen.getByRole('button', { name: 'Absenden' }))
    await screen.findByText('„Land“ ist ein Pflichtfeld')
    await choose('Land', 'Austria')
    await choose('Kanton', 'Tyrol')
    await choose('Land', 'Peru')
    await screen.findByText('„Kanton“ wurde geleert')
    expect(container.textContent).not.toMatch(/Country|Region|City/)
    expect(JSON.stringify(store.getState())).not.toMatch(/Land|Kanton/)
  })
})

describe("a parent's label", () => {
  const child = <CascadeSelect cascade={address} level="region" />
  const page = (parent) => (
    <>
      {child}
      {parent && <CascadeSelect cascade={address} level="country" {...parent} />}
    </>
  )

  test('follows its prop, and goes with it', () => {
    const { rerender } = renderInStore(page({ label: 'Land' }))
    for (const [parent, name] of [
      [{ label: 'Pays' }, 'Pays'],
      [{}, 'Country'],
      [{ label: 'País', native: true }, 'País'],
      [{ label: '', 'aria-label': 'Land' }, 'Country'],
      [{ label: 'Land' }, 'Land'],
      [null, 'Country'],
    ]) {
      rerender(page(parent))
      expect(field('Region')).toHaveAccessibleDescription(`Choose ${name} first`)
    }
  })

  test('goes with its field to another instance', () => {
    const { rerender } = renderInStore(page({ label: 'Land' }))
    rerender(page({ label: 'Land', cascade: address.instance(2) }))
    expect(field('Region')).toHaveAccessibleDescription('Choose Country first')
    rerender(page({ label: 'Land' }))
    expect(field('Region')).toHaveAccessibleDescription('Choose Land first')
  })

  test('reaches a child that comes later, but no other instance, store or field of its level', () => {
    const parent = <CascadeSelect cascade={address} level="country" label="Land" />
    const { rerender } = renderInStore([parent].map((each) => <div key="parent">{each}</div>))
    rerender([
      <div key="parent">{parent}</div>,
      <CascadeSelect key="late" cascade={address} level="region" label="Late" />,
      <CascadeSelect key="other" cascade={address.instance(2)} level="region" label="Other" />,
      <CascadeSelect key="twin" cascade={address} level="country" />,
    ])
    render(<Provider store={createCascadeStore()}>{child}</Provider>)
    expect(field('Late')).toHaveAccessibleDescription('Choose Land first')
    expect(field('Other')).toHaveAccessibleDescription('Choose Country first')
    expect(field('Region')).toHaveAccessibleDescription('Choose Country first')
    expect(field('Country')).toBeVisible()
  })
})

test.each([
  ['`fields`', { fields, messages: de }],
  ['`translate`', { messages: translating }],
])("labels given by %s are in a server's HTML", async (_, props) => {
  const store = createCascadeStore()
  await store.dispatch(address.actions.init())
  // React 18 warns of layout effects when it renders to a string beside a DOM.
  console.error.mockImplementation(() => {})
  const html = renderToString(
    <Provider store={store}>
      <CascadeForm cascade={address} {...props} />
    </Provider>,
  )
  expect(console.error.mock.calls.splice(0).filter(([text]) => !/useLayoutEffect/.test(text))).toEqual([])
  expect(html).toContain('Zuerst Land wählen')
})

test("`translate` reaches a placeholder and a tree's numbered labels, and outlasts an inner locale", () => {
  const tree = createTreeCascade({
    name: 'tree',
    labels: ['Category'],
    options: [{ id: 'a', name: 'a', children: ['b'] }],
  })
  renderInStore(
    inGerman(
      <>
        <CascadeSelect cascade={address} level="country" />
        <CascadeSelect
          cascade={createAddress({ label: 'Unknown', options: [] }).instance(2)}
          level="region"
        />
        <CascadeForm cascade={tree} initialValues={['a']} messages={en} />
      </>,
      translating,
    ),
  )
  expect(field('Land')).toHaveTextContent('Überall')
  expect(field('Unknown')).toBeVisible()
  expect(field('Rubrik 2')).toHaveTextContent('Select…')
})

test.each([
  ['`fields`', { fields, messages: de }],
  ['`translate`', { messages: translating }],
])("a picker's columns take the labels of %s", async (_, props) => {
  const { load, calls } = manualLoader()
  const cascade = createAddress({ load })
  const { user, rerender } = renderInStore(<CascadePicker cascade={cascade} label="Ort" {...props} />)
  await user.click(field('Ort'))
  await user.click(
    within(screen.getByRole('listbox', { name: 'Land' })).getByRole('option', { name: 'Peru' }),
  )
  await screen.findByText('Kanton: Wird geladen…')
  await act(async () => calls[0].resolve(['Lima']))
  expect(await screen.findByRole('listbox', { name: 'Kanton' })).toBeVisible()
  rerender(<CascadePicker cascade={cascade} label="Ort" />)
  expect(screen.getByRole('listbox', { name: 'Region' })).toBeVisible()
})

describe('useLevel', () => {
  function setUp(cascade) {
    const levels = {}
    const rendered = vi.fn()
    function Level({ name, label }) {
      rendered(name)
      levels[name] = useLevel(cascade, name, { label })
      return null
    }
    const { store } = renderInStore(
      inGerman([
        <Level key={1} name="country" label="Land" />,
        <Level key={2} name="region" />,
        <Level key={3} name="city" />,
      ]),
    )
    const set = (values) => act(async () => void store.dispatch(cascade.actions.setValues(values)))
    return { levels, rendered, set }
  }

  test('gives what a field shows, in each state', async () => {
    const { levels, set } = setUp(address)
    expect(levels.country).toMatchObject({
      ...{ label: 'Land', placeholder: 'Anywhere', required: true, invalid: false },
      ...{ message: undefined, problem: '„Land“ ist ein Pflichtfeld' },
    })
    expect(levels.region).toMatchObject({
      ...{ label: 'Region', placeholder: 'Auswählen…', waitingFor: ['country'] },
      message: { kind: 'info', text: 'Zuerst Land wählen' },
    })
    for (const region of ['Atlantis', 'Vienna']) {
      await set({ country: 'Austria', region })
      expect(levels.region).toMatchObject({
        invalid: true,
        message: { text: `Nicht verfügbar: „${region}“` },
      })
    }
    await set({ region: 'Tyrol' })
    expect(levels.region).toMatchObject({ invalid: false, message: undefined, problem: undefined })
    await set({ country: 'Monaco' })
    expect(levels.region).toMatchObject({ required: false, message: { text: 'Keine Optionen' } })
    expect(levels.city).toMatchObject({ required: false, message: { text: 'Nicht erforderlich' } })
  })

  test('tells of loading and of failure, and leaves the other levels unrendered', async () => {
    const { load, calls } = manualLoader()
    const { levels, rendered, set } = setUp(createAddress({ load }))
    await set({ country: 'Peru' })
    expect(levels.region.message).toEqual({ kind: 'loading', text: 'Wird geladen…' })
    rendered.mockClear()
    await act(async () => calls[0].reject(new Error('Wartung')))
    await waitFor(() => expect(levels.region.status).toBe('error'))
    expect(levels.region).toMatchObject({ invalid: false, message: { kind: 'error', text: 'Wartung' } })
    expect(levels.region.messages.retry).toBe('Erneut versuchen')
    expect(new Set(rendered.mock.calls.flat())).toEqual(new Set(['region']))
  })

  test('its label can be built upon by a field of the same level', () => {
    const Starred = () => (
      <CascadeSelect cascade={address} level="country" label={`${useLevel(address, 'country').label} *`} />
    )
    renderInStore(<Starred />)
    expect(field('Country *')).toBeVisible()
  })
})

test.each([
  [{}, '„Land“ ist ein Pflichtfeld'],
  [{ country: 'Atlantis' }, 'Nicht verfügbar: „Atlantis“'],
  [{ region: 'Lima' }, 'Zuerst Land wählen'],
  [{ country: { id: 1 } }, '„Land“ konnte nicht geprüft werden'],
  ['Peru', 'Die Angaben konnten nicht geprüft werden'],
])('a schema with messages refuses %j in their language', async (values, message) => {
  const { issues } = await address.schema(undefined, translating)['~standard'].validate(values)
  expect(issues.map((issue) => issue.message)).toContain(message)
})
