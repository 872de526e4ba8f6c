import { configureStore } from '@reduxjs/toolkit'
import { act, screen, waitFor, within } from '@testing-library/react'
import { useState } from 'react'
import { cascadeMiddleware, cascadeReducers, createCascade, createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { field, highlighted, option, pause, pick, press, renderInStore, untilOptions } from '../support/page'

const rows = (names) => Object.entries(names).map(([value, label]) => ({ value, label }))
const leaves = (names) => rows(names).map((row) => ({ ...row, leaf: true }))
const LISTS = {
  '': rows({ us: 'United States', gb: 'Britain', sg: 'Singapore' }),
  us: rows({ tx: 'Texas', oh: 'Ohio' }),
  'us/tx': leaves({ aus: 'Austin', dal: 'Dallas' }),
  'us/oh': leaves({ col: 'Columbus' }),
  'gb/': leaves({ lon: 'London' }),
  'sg/': leaves({ jur: 'Jurong' }),
}
const STEPS = rows({ us: 'United States', tx: 'Texas', aus: 'Austin' })
const SAVED = { country: STEPS[0], state: STEPS[1], city: STEPS[2] }
const AUSTIN = { country: 'us', state: 'tx', city: 'aus' }
const TEXT = 'United States / Texas / Austin'

/** Records its requests. While it is `held` they wait, and while it is `down` they fail. */
function createServer() {
  const server = {
    requests: [],
    hold: () => (server.held = new Promise((resolve) => (server.release = () => act(async () => resolve())))),
    async load(ancestors) {
      const path = Object.values(ancestors).join('/')
      server.requests.push(path)
      await server.held
      if (server.down) throw new Error('down')
      return LISTS[path] ?? []
    },
  }
  return server
}

function createAddress(source, { all, country, state, city, ...settings } = {}) {
  const level = { ...source, ...all }
  return createCascade({
    name: 'address',
    ...settings,
    levels: {
      country: { label: 'Country', ...level, ...country },
      state: { label: 'State', parents: ['country'], ...level, ...state },
      city: { label: 'City', parents: ['state'], ...level, ...city },
    },
  })
}
const onServer = ({ load }, config) => createAddress({ load }, config)
const atHand = (config) =>
  createAddress({ options: (ancestors) => LISTS[Object.values(ancestors).join('/')] ?? [] }, config)
const createPlaces = ({ load }, config) =>
  createTreeCascade({ name: 'places', loadChildren: (path) => load(path), ...config })

function setUp(cascade, props, store) {
  const onDone = vi.fn()
  const picker = (more) => (
    <CascadePicker cascade={cascade} label="Place" onDone={onDone} {...props} {...more} />
  )
  const app = renderInStore(picker(), store)
  return {
    ...app,
    onDone,
    give: (more) => app.rerender(picker(more)),
    open: () => app.user.click(field('Place')),
    values: () => cascade.selectors.selectValues(app.store.getState()),
    canSubmit: () => cascade.selectors.selectCanSubmit(app.store.getState()),
  }
}

const text = () => field('Place').textContent || field('Place').value
const columns = () => screen.queryAllByRole('listbox').map((list) => list.getAttribute('aria-label'))
const isDisabled = (name) => option(name).getAttribute('aria-disabled') === 'true'
async function pickAll(...names) {
  for (const name of names) await pick(name)
}

const KINDS = [
  ['a cascade', onServer, SAVED, AUSTIN, TEXT],
  ['a tree', createPlaces, STEPS, ['us', 'tx', 'aus'], TEXT],
  [
    'checked paths',
    (server, config) => createPlaces(server, { multiple: true, ...config }),
    [STEPS],
    [['us', 'tx', 'aus']],
    'Austin',
  ],
]

describe.each(KINDS)('the labels of %s', (_, create, labelled, plain, shown) => {
  test.each(['initialValues', 'value'])('in `%s` show at once, and outlast a failure', async (prop) => {
    const server = createServer()
    server.hold()
    const { values, canSubmit } = setUp(create(server), { [prop]: labelled })
    expect([text(), values(), canSubmit()]).toEqual([shown, plain, true])
    server.down = true
    await server.release()
    await screen.findByRole('button', { name: 'Retry' })
    expect([text(), values(), canSubmit()]).toEqual([shown, plain, true])
  })

  test('are awaited, and no id shows meanwhile', async () => {
    const server = createServer()
    server.hold()
    const { values } = setUp(create(server), { initialValues: plain })
    expect([text(), values()]).toEqual(['…', plain])
    await server.release()
    await waitFor(() => expect(text()).toBe(shown))
  })

  test('give way to the values when none can come', async () => {
    setUp(create(Object.assign(createServer(), { down: true })), { initialValues: plain })
    await waitFor(() => expect(text()).toMatch(/aus$/))
  })

  test('stay on show through a change of language', async () => {
    const server = createServer()
    const store = configureStore({
      reducer: { ...cascadeReducers, language: (state = 'en', { language }) => language ?? state },
      middleware: (getDefault) => getDefault().concat(cascadeMiddleware),
    })
    const cascade = create(server, { context: (state) => state.language })
    const { canSubmit } = setUp(cascade, { initialValues: plain }, store)
    await waitFor(() => expect(canSubmit()).toBe(true))
    server.hold()
    act(() => void store.dispatch({ type: 'language', language: 'de' }))
    expect([text(), canSubmit()]).toEqual([shown, false])
    await server.release()
    await waitFor(() => expect(canSubmit()).toBe(true))

    // A value that comes with its labels in the new language is trusted.
    server.hold()
    const next = JSON.stringify(labelled)
      .replace('tx', 'oh')
      .replace('Texas', 'Ohio')
      .replace('"aus"', '"col"')
      .replace('Austin', 'Kolumbus')
    act(() => void store.dispatch(cascade.actions.setValues(JSON.parse(next))))
    expect([text(), canSubmit()]).toEqual([
      shown.replace('Texas', 'Ohio').replace('Austin', 'Kolumbus'),
      true,
    ])
  })

  test('stay on show, and are named, when the list lacks the value', async () => {
    const initialValues = JSON.parse(JSON.stringify(labelled).replace('"aus"', '"gone"'))
    const { canSubmit } = setUp(create(createServer()), { initialValues })
    await waitFor(() => expect(field('Place')).toHaveAccessibleDescription('“Austin” is not available'))
    expect([text(), canSubmit()]).toEqual([shown, false])
  })
})

test('a saved leaf shows as awaited until its path is found', async () => {
  const server = createServer()
  server.hold()
  const findPath = async () => ['us', 'tx', 'aus']
  setUp(createPlaces(server, { findPath }), { initialValues: { leaf: 'aus' } })
  expect(text()).toBe('…')
  await server.release()
  await waitFor(() => expect(text()).toBe(TEXT))
})

describe('names', () => {
  const named = { country: { label: 'united states' }, state: { label: 'TEXAS' }, city: { label: 'Austin' } }

  test('are found, and an owner hears the plain values', async () => {
    const cascade = onServer(createServer())
    function Owner() {
      const [value, setValue] = useState(named)
      return (
        <>
          <CascadePicker cascade={cascade} label="Place" value={value} onChange={setValue} />
          <output>{JSON.stringify(value)}</output>
        </>
      )
    }
    renderInStore(<Owner />)
    await waitFor(() => expect(document.querySelector('output').textContent).toBe(JSON.stringify(AUSTIN)))
    expect(text()).toBe(TEXT)
  })

  test('that no option has are named', async () => {
    const { values } = setUp(onServer(createServer()), {
      initialValues: { ...named, state: { label: 'Utah' } },
    })
    await waitFor(() => expect(field('Place')).toHaveAccessibleDescription('“Utah” is not available'))
    expect([text(), values()]).toEqual(['United States', { country: 'us', state: null, city: null }])
  })
})

describe('lazy levels', () => {
  const all = { lazy: true }

  test.each([{}, { autoSelect: 'first' }, { whenEmpty: 'skip' }])(
    'ask for nothing while the picker is closed, under a first level with %j',
    async (country) => {
      const server = createServer()
      const { canSubmit } = setUp(onServer(server, { all, country }), { initialValues: SAVED })
      await pause(10)
      expect([text(), canSubmit(), server.requests]).toEqual([TEXT, true, []])
    },
  )

  test('load the first list at focus, and the others as they are shown', async () => {
    const server = createServer()
    const { user, onDone } = setUp(onServer(server, { all }))
    await user.tab()
    await waitFor(() => expect(server.requests).toEqual(['']))
    await user.keyboard('{Enter}')
    await pickAll('United States', 'Texas', 'Austin')
    expect(server.requests).toEqual(['', 'us', 'us/tx'])
    expect(onDone.mock.calls).toEqual([[AUSTIN, ['us', 'tx', 'aus']]])
  })

  test('load one step at a time in steps', async () => {
    const server = createServer()
    const { values, canSubmit } = setUp(onServer(server, { all }), {
      initialValues: SAVED,
      layout: 'steps',
      defaultOpen: true,
    })
    await untilOptions(['Austin', 'Dallas'])
    expect(server.requests).toEqual(['us/tx'])
    await press('Back')
    await untilOptions(['Texas', 'Ohio'])
    await pick('Ohio')
    await untilOptions(['Columbus'])
    expect(server.requests).toEqual(['us/tx', 'us', 'us/oh'])
    await pick('Columbus')
    expect([text(), values().city, canSubmit()]).toEqual(['United States / Ohio / Columbus', 'col', true])
  })

  test('judge the value once they have been shown', async () => {
    const initialValues = {
      ...SAVED,
      state: { value: 'tx', label: 'Tejas' },
      city: { value: 'x', label: 'Gone' },
    }
    const { user, open, canSubmit } = setUp(onServer(createServer(), { all }), { initialValues })
    await open()
    await screen.findByRole('option', { name: 'Dallas' })
    await user.keyboard('{Escape}')
    expect([text(), canSubmit()]).toEqual(['United States / Texas / Gone', false])
  })

  test('that do not depend on each other load in turn, and one that is empty ends the picking', async () => {
    const levels = {
      size: { label: 'Size', lazy: true, load: async () => ['S'] },
      colour: {
        label: 'Colour',
        lazy: true,
        load: () => new Promise((resolve) => setTimeout(resolve, 5, [])),
      },
    }
    const { open, onDone } = setUp(createCascade({ name: 'shirt', levels }))
    await open()
    await pick('S')
    await waitFor(() => expect(onDone.mock.calls).toEqual([[{ size: 'S', colour: null }, ['S']]]))
  })

  test('are searched', async () => {
    const { user, values } = setUp(atHand({ all }), { searchable: true })
    await user.type(field('Place'), 'austin')
    await untilOptions([TEXT])
    await user.keyboard('{Enter}')
    expect(values()).toEqual(AUSTIN)
  })
})

describe('hidden levels', () => {
  const state = { when: ({ country }) => country === 'us' }
  const JURONG = { country: 'sg', state: null, city: 'jur' }

  test('have no column and no step', async () => {
    const server = createServer()
    const { open, onDone } = setUp(onServer(server, { state }))
    await open()
    await pick('Singapore')
    expect(columns()).toEqual(['Country', 'City'])
    await pick('Jurong')
    expect([text(), server.requests]).toEqual(['Singapore / Jurong', ['', 'sg/']])
    expect(onDone.mock.calls).toEqual([[JURONG, ['sg', 'jur']]])
  })

  test('at the end let the picking end before them', async () => {
    const { open, onDone } = setUp(atHand({ city: { when: ({ state }) => state === 'tx' } }))
    await open()
    await pick('United States')
    expect(['Texas', 'Ohio'].map((name) => option(name).hasAttribute('data-branch'))).toEqual([true, false])
    await pick('Ohio')
    expect(onDone.mock.calls).toEqual([[{ country: 'us', state: 'oh', city: null }, ['us', 'oh']]])
  })

  test.each([
    ['jur', 'Singapore / Jurong', JURONG],
    ['ohio', 'United States / Ohio', { country: 'us', state: 'oh', city: null }],
  ])('are left out of the results for "%s"', async (typed, found, expected) => {
    const cascade = atHand({ state, city: { when: ({ state }) => state !== 'oh' } })
    const { user, values } = setUp(cascade, { searchable: true })
    await user.type(field('Place'), typed)
    await untilOptions([found])
    await user.keyboard('{Enter}')
    expect([text(), values()]).toEqual([found, expected])
  })

  test.each([null, { value: 'c', label: 'Central' }])(
    'are left out of a server’s result with the step %j',
    async (step) => {
      const searchPaths = async () => [[LISTS[''][2], step, LISTS['sg/'][0]]]
      const { user, onDone } = setUp(onServer(createServer(), { state, searchPaths }), { searchable: true })
      await user.type(field('Place'), 'jur')
      await pick('Singapore / Jurong')
      await waitFor(() => expect(onDone.mock.calls).toEqual([[JURONG, ['sg', 'jur']]]))
    },
  )

  test('whose `when` throws fail in their own column', async () => {
    const warn = console.warn.mockImplementation(() => {})
    const when = ({ country }) => country && JSON.parse('{')
    const { open, onDone } = setUp(atHand({ state: { when } }))
    await open()
    await pick('Britain')
    expect(columns()).toEqual(['Country', 'State'])
    expect(screen.getByRole('button', { name: 'Retry' })).toBeVisible()
    expect(onDone).not.toHaveBeenCalled()
    warn.mockClear()
  })
})

describe('custom values', () => {
  const config = {
    state: { allowCustomValue: 'whenEmpty' },
    city: { allowCustomValue: true },
    limits: { text: 12 },
  }
  const box = (name) => screen.getByRole('textbox', { name })

  test('are typed where the list is empty, by keyboard alone', async () => {
    const { user, onDone } = setUp(onServer(createServer(), config))
    await user.tab()
    await user.keyboard('{Enter}')
    await screen.findByRole('option', { name: 'Britain' })
    await user.keyboard('b{Enter}')
    await waitFor(() => expect(box('State')).toHaveFocus())
    await user.keyboard(' Kent {Enter}')
    await waitFor(() => expect(highlighted('Place')).toBe('London'))
    expect(field('Place')).toHaveFocus()
    await user.keyboard('{Enter}')
    expect(onDone).toHaveBeenCalledWith({ country: 'gb', state: 'Kent', city: 'lon' }, ['gb', 'Kent', 'lon'])
    expect(text()).toBe('Britain / Kent / London')
  })

  test('narrow a list as they are typed, and Done takes them', async () => {
    const { user, open, values, canSubmit } = setUp(atHand(config))
    await open()
    await pickAll('United States', 'Texas')
    expect(screen.queryByRole('textbox', { name: 'State' })).toBeNull()
    await user.type(box('City'), 'Dal')
    expect(within(screen.getByRole('listbox', { name: 'City' })).getByRole('option')).toHaveTextContent(
      'Dallas',
    )
    await user.keyboard('hart')
    await press('Done')
    expect([values().city, canSubmit()]).toEqual(['Dalhart', true])
    expect(field('Place')).toHaveFocus()
  })

  test('become the option whose whole label they are', async () => {
    const { user, open, values } = setUp(atHand(config), { initialValues: AUSTIN })
    await open()
    await user.type(box('City'), 'dallas{Enter}')
    expect(values().city).toBe('dal')
  })

  test('are refused with the reason when too long', async () => {
    const { user, open, values } = setUp(atHand(config), { initialValues: AUSTIN })
    await open()
    await user.type(box('City'), 'Llanfairpwllgwyn{Enter}')
    expect(document.querySelector('.cascade-notice')).toHaveTextContent('Use at most 12 characters')
    await press('Done')
    expect(values()).toEqual(AUSTIN)
  })

  test('show, and survive opening and aborting', async () => {
    const initialValues = { country: 'gb', state: 'Kent', city: 'Deal' }
    const { user, open, values, canSubmit } = setUp(onServer(createServer(), config), { initialValues })
    await waitFor(() => expect(text()).toBe('Britain / Kent / Deal'))
    await open()
    expect([box('State').value, box('City').value]).toEqual(['Kent', 'Deal'])
    await user.type(box('State'), 'ish{Escape}')
    expect([text(), values(), canSubmit()]).toEqual(['Britain / Kent / Deal', initialValues, true])
  })

  test('stand beside the other choices of a level with several', async () => {
    const { user, open, values } = setUp(atHand({ city: { allowCustomValue: true, multiple: true } }))
    await open()
    await pickAll('United States', 'Texas', 'Austin')
    await user.type(box('City'), 'Waco{Enter}Paris{Enter}Katy')
    await user.keyboard('{Enter}')
    await pick('Paris')
    await press('Done')
    expect(values().city).toEqual(['aus', 'Waco', 'Katy'])
  })
})

describe('isOptionDisabled', () => {
  const disabling = (...labels) => ({ isOptionDisabled: ({ label }) => labels.includes(label) })

  test('disables rows for the pointer and the keys', async () => {
    const { user, open, values } = setUp(atHand(), disabling('Austin'))
    await open()
    await pickAll('United States', 'Texas', 'Austin')
    expect([isDisabled('Austin'), values().city]).toEqual([true, null])
    await user.keyboard('{Home}{Enter}')
    expect(values().city).toBe('dal')
  })

  test('leaves the value that is chosen', async () => {
    const { open, canSubmit } = setUp(atHand(), { initialValues: AUSTIN, ...disabling('Austin', 'Dallas') })
    await open()
    expect([text(), canSubmit(), isDisabled('Austin'), isDisabled('Dallas')]).toEqual([
      TEXT,
      true,
      false,
      true,
    ])
  })

  test.each([
    ['at hand', {}],
    ['from the server', { searchPaths: async () => [STEPS] }],
  ])('disables the results %s that pass through such an option', async (_, settings) => {
    const { user, values, give } = setUp(atHand(settings), { searchable: true, ...disabling('Texas') })
    await user.type(field('Place'), 'austin')
    await pick(TEXT)
    await user.keyboard('{Enter}')
    expect([isDisabled(TEXT), values().city]).toEqual([true, null])
    give(disabling())
    await pick(TEXT)
    expect(values()).toEqual(AUSTIN)
  })

  describe('with checked paths', () => {
    const options = { US: { Texas: ['Austin', 'Dallas'], Ohio: ['Columbus'] } }
    const create = (checking) => createTreeCascade({ name: 'places', options, multiple: true, checking })
    const check = (user, name) => user.click(option(name).querySelector('.cascade-check'))
    const joined = (paths) => paths.map((path) => path.join('/')).sort()

    test.each([
      ['branches', ['US/Ohio', 'US/Texas/Dallas']],
      ['leaves', ['US/Ohio/Columbus', 'US/Texas/Dallas']],
      ['independent', ['US']],
    ])('a branch is checked without it, and unchecked again, by %s', async (checking, expected) => {
      const { user, open, values } = setUp(create(checking), disabling('Austin'))
      await open()
      await check(user, 'US')
      await press('Done')
      await waitFor(() => expect(joined(values())).toEqual(expected))
      await open()
      await check(user, 'US')
      await press('Done')
      await waitFor(() => expect(values()).toEqual([]))
    })

    test('one that is checked already stays, and can be taken away', async () => {
      const initialValues = [['US', 'Texas', 'Austin']]
      const { user, open, values } = setUp(create(), { initialValues, ...disabling('Austin') })
      await open()
      await pickAll('US', 'Ohio', 'Columbus')
      await press('Done')
      expect(joined(values())).toEqual(['US/Ohio', 'US/Texas/Austin'])
      await open()
      await pickAll('US', 'Texas')
      await check(user, 'Austin')
      await press('Done')
      expect(joined(values())).toEqual(['US/Ohio'])
    })

    test('one that comes to light below a checked branch is left out', async () => {
      const { user, open, values } = setUp(
        createPlaces(createServer(), { multiple: true }),
        disabling('Ohio'),
      )
      await open()
      await screen.findByRole('option', { name: 'United States' })
      await check(user, 'United States')
      await pick('United States')
      await waitFor(() => expect(option('Ohio')).toHaveAttribute('aria-checked', 'false'))
      await press('Done')
      await waitFor(() => expect(values()).toEqual([['us', 'tx']]))
    })
  })
})

test.each([{}, { searchable: true }, { inline: true }])(
  'autoFocus gives focus to a picker with %j',
  (props) => {
    setUp(atHand(), { autoFocus: true, ...props })
    expect(screen.getByRole(props.inline ? 'group' : 'combobox', { name: 'Place' })).toHaveFocus()
  },
)
