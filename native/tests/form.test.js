import { act, screen } from '@testing-library/react-native'
import { StrictMode } from 'react'
import { Button } from 'react-native'
import { createCascade } from 'redux-cascade'
import { CascadeForm, CascadeSelect, Dropdown } from 'redux-cascade/native'
import { choose, field, isOpen, mount, shown, spoken, styleOf, tap } from './support/phone'

const LABELS = ['Country', 'Region', 'District', 'City', 'Street']
const saved = { country: 'a', region: 'ab', district: 'aba', city: 'abab', street: 'ababa' }
const NOTHING = { country: null, region: null, district: null, city: null, street: null }

/** Five levels from plain data. Each has two rows, whose keys extend their parent's. */
function createAddress(overrides = {}) {
  const load = jest.fn(async (prefix) =>
    ['a', 'b'].map((end) => ({ key: prefix + end, caption: `Place ${prefix}${end}` })),
  )
  const names = Object.keys(saved)
  const levels = names.map((name, depth) => [
    name,
    {
      label: LABELS[depth],
      parents: names.slice(Math.max(depth - 1, 0), depth),
      valueField: 'key',
      labelField: 'caption',
      load: (ancestors) => load(ancestors[names[depth - 1]] ?? ''),
      ...overrides[name],
    },
  ])
  return { load, address: createCascade({ name: 'address', levels: Object.fromEntries(levels) }) }
}

test('five levels are chosen in turn, with one request each and one callback at the end', async () => {
  const { address, load } = createAddress()
  const [onComplete, onSubmit] = [jest.fn(), jest.fn()]
  await mount(
    <StrictMode>
      <CascadeForm cascade={address} {...{ onComplete, onSubmit }} />
    </StrictMode>,
  )
  for (const [depth, value] of Object.values(saved).entries()) {
    expect(onComplete).not.toHaveBeenCalled()
    await choose(LABELS[depth], `Place ${value}`)
  }
  expect(onComplete.mock.calls).toEqual([[saved]])
  expect(load).toHaveBeenCalledTimes(5)
  await tap('button', 'Submit')
  expect(onSubmit.mock.calls).toEqual([[saved]])
})

test('saved values show their labels, a new parent clears what is below, and Reset brings them back', async () => {
  const { address } = createAddress()
  const onChange = jest.fn()
  await mount(<CascadeForm cascade={address} initialValues={saved} onChange={onChange} />)
  const labels = Object.values(saved).map((value) => `Place ${value}`)
  expect(LABELS.map(shown)).toEqual(labels)
  expect(onChange).not.toHaveBeenCalled()

  await choose('Region', 'Place aa')
  expect(LABELS.map(shown)).toEqual(['Place a', 'Place aa', 'Select…', 'Select…', 'Select…'])
  expect(spoken()).toContain('District was cleared')
  await tap('button', 'Reset')
  expect(LABELS.map(shown)).toEqual(labels)
})

test('the clear button empties a level and those below it', async () => {
  const { address } = createAddress()
  const store = await mount(<CascadeForm cascade={address} initialValues={saved} />)
  await tap('button', 'Clear Country')
  expect(address.selectors.selectValues(store.getState())).toEqual(NOTHING)
})

test('a tap on a blocked field says what to choose first', async () => {
  await mount(<CascadeForm cascade={createAddress().address} />)
  const color = () => styleOf(screen.getByText('Choose Country first')).color
  const calm = color()
  expect(field('Region')).toBeDisabled()
  await tap('combobox', 'Region')
  expect(isOpen()).toBe(false)
  expect(spoken()).toEqual(['Choose Country first'])
  expect(color()).not.toBe(calm)
})

test('an early Submit says what is missing, until Reset', async () => {
  const onSubmit = jest.fn()
  await mount(<CascadeForm cascade={createAddress().address} onSubmit={onSubmit} />)
  await choose('Country', 'Place a')
  await tap('button', 'Submit')
  expect(onSubmit).not.toHaveBeenCalled()
  expect(screen.getAllByText(/is required/)).toHaveLength(1)
  expect(spoken()).toEqual(['Region is required'])
  await tap('button', 'Reset')
  expect(screen.queryByText(/is required/)).toBeNull()
})

test('a level is busy, fails aloud, and loads on Retry', async () => {
  let reject
  const load = jest.fn(async () => [{ key: 'a', caption: 'Austria' }])
  load.mockReturnValueOnce(new Promise((_, fail) => (reject = fail)))
  await mount(<CascadeForm cascade={createAddress({ country: { load } }).address} />)
  expect(field('Country')).toBeBusy()
  await act(async () => reject(new Error('No signal')))
  expect(await screen.findByText('No signal')).toBeVisible()
  expect(spoken()).toEqual(['Country: No signal'])
  await tap('button', 'Retry')
  await choose('Country', 'Austria')
  expect(shown('Country')).toBe('Austria')
})

test('an empty level ends the form', async () => {
  const onSubmit = jest.fn()
  const { address } = createAddress({ region: { load: async () => [] } })
  await mount(<CascadeForm cascade={address} onSubmit={onSubmit} />)
  await choose('Country', 'Place b')
  expect(screen.getByText('No options')).toBeVisible()
  await tap('button', 'Submit')
  expect(onSubmit).toHaveBeenCalledWith({ ...NOTHING, country: 'b' })
})

test('a saved value that is gone is shown as such, and holds up Submit', async () => {
  const onSubmit = jest.fn()
  await mount(
    <CascadeForm
      cascade={createAddress().address}
      initialValues={{ ...saved, street: 'x' }}
      onSubmit={onSubmit}
    />,
  )
  await tap('button', 'Submit')
  expect(screen.getByText('“x” is not available')).toBeVisible()
  expect(onSubmit).not.toHaveBeenCalled()
})

test('your own children get `submit`, which waits for a required dropdown too', async () => {
  const { address } = createAddress()
  const onSubmit = jest.fn()
  await mount(
    <CascadeForm
      cascade={address}
      initialValues={saved}
      onSubmit={onSubmit}
      messages={{ required: () => 'Fehlt' }}
    >
      {({ submit }) => (
        <>
          <CascadeSelect cascade={address} level="city" />
          <Dropdown label="Floor" options={[1, 2]} required />
          <Button title="Save" onPress={submit} />
        </>
      )}
    </CascadeForm>,
  )
  await tap('button', 'Save')
  expect(screen.getByText('Fehlt')).toBeVisible()
  expect(onSubmit).not.toHaveBeenCalled()
  await choose('Floor', '2')
  await tap('button', 'Save')
  expect(onSubmit.mock.calls).toEqual([[saved]])
})

const labelled = Object.fromEntries(
  Object.entries(saved).map(([name, value]) => [name, { value, label: `Saved ${value}` }]),
)
const everyLevel = (config) => Object.fromEntries(Object.keys(saved).map((name) => [name, config]))

test('a labelled record with lazy levels is submitted without a request, and a list loads as it opens', async () => {
  const { address, load } = createAddress(everyLevel({ lazy: true }))
  const onSubmit = jest.fn()
  await mount(<CascadeForm cascade={address} initialValues={labelled} onSubmit={onSubmit} />)
  expect(LABELS.map(shown)).toEqual(Object.values(labelled).map(({ label }) => label))
  await tap('button', 'Submit')
  expect([onSubmit.mock.calls, load.mock.calls]).toEqual([[[saved]], []])
  await choose('Street', 'Place ababb')
  expect([shown('Street'), load.mock.calls]).toEqual(['Place ababb', [['abab']]])
})

test.each([
  ['slow', () => new Promise(() => {})],
  ['down', () => Promise.reject({ status: 503 })],
])('a labelled record is submitted while the server is %s', async (_, load) => {
  const onSubmit = jest.fn()
  const { address } = createAddress(everyLevel({ load }))
  await mount(<CascadeForm cascade={address} initialValues={labelled} onSubmit={onSubmit} />)
  await tap('button', 'Submit')
  expect([shown('City'), onSubmit.mock.calls]).toEqual(['Saved abab', [[saved]]])
})

test('a hidden level has no field and no value, and is asked for first when it appears', async () => {
  const { address } = createAddress({ region: { when: ({ country }) => country === 'a' } })
  const onSubmit = jest.fn()
  await mount(<CascadeForm cascade={address} onSubmit={onSubmit} />)
  await choose('Country', 'Place a')
  await tap('button', 'Submit')
  expect(spoken()).toContain('Region is required')
  await choose('Region', 'Place aa')
  await choose('Country', 'Place b')
  expect(screen.queryByRole('combobox', { name: 'Region' })).toBeNull()
  await choose('District', 'Place a')
  await choose('City', 'Place aa')
  await choose('Street', 'Place aaa')
  await tap('button', 'Submit')
  expect(onSubmit.mock.calls).toEqual([
    [{ country: 'b', region: null, district: 'a', city: 'aa', street: 'aaa' }],
  ])
})
