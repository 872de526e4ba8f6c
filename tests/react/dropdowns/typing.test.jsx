// What impatient typing does to a field. Whatever needs layout or a pointer is in tests/browser/typing.spec.js.
import { act, fireEvent, screen, waitFor } from '@testing-library/react'
import { useState } from 'react'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker, Dropdown, Menu } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import {
  choose,
  field,
  highlighted,
  manualLoader,
  option,
  optionTexts,
  pause,
  renderInStore,
} from '../support/page'
import { TOWNS } from '../support/towns'

const chips = () =>
  [...document.querySelectorAll('.cascade-chip .cascade-text')].map((chip) => chip.textContent)

function renderTown(props) {
  const changes = []
  const ui = (more) => (
    <Dropdown label="Town" options={TOWNS} onChange={(value) => changes.push(value)} {...props} {...more} />
  )
  const rendered = renderInStore(ui())
  act(() => field('Town').focus())
  return { ...rendered, changes, update: (more) => rendered.rerender(ui(more)) }
}

describe('one choice', () => {
  test('a label that arrives late is replaced by typing too', async () => {
    const { user, update } = renderTown({ searchable: true, value: null })
    await user.keyboard('cork{Enter}')
    update({ value: 'Cork' })
    await user.keyboard('ly')
    expect(field('Town')).toHaveValue('ly')
  })

  test.each([
    ['{Backspace}{Enter}', true, [null]],
    ['{Backspace}{Enter}', false, []],
    ['{Backspace}{Tab}', true, [null]],
    ['{Backspace}{Escape}', true, []],
    ['{Backspace}{ArrowDown}{Tab}', true, ['Athlone']],
    ['{Backspace}{ArrowUp}{Enter}', true, ['Dublin']],
  ])('%s, clearable: %s', async (keys, clearable, expected) => {
    const { user, changes } = renderTown({ searchable: true, defaultValue: 'Cork', clearable })
    await user.keyboard(keys)
    expect(changes).toEqual(expected)
    expect(field('Town')).toHaveValue(expected.length ? (expected[0] ?? '') : 'Cork')
  })

  test.each([
    [' CORK ', TOWNS, ['Cork']],
    ['Cor', TOWNS, []],
    ['polish', ['Polish', 'polish'], ['polish']],
    ['Salem', [1, 2].map((value) => ({ value, label: 'Salem' })), []],
    ['Cork', [{ value: 1, label: 'Cork', disabled: true }], []],
  ])('leaving "%s" chooses only the one row with that whole label', async (text, options, expected) => {
    const { user, changes } = renderTown({ searchable: true, options })
    await user.keyboard(text)
    await user.click(document.body)
    expect(changes).toEqual(expected)
  })

  test('Tab does not undo a value that the app changed while the list was open', async () => {
    const { user, changes, update } = renderTown({ value: 'Cork' })
    await user.keyboard('{ArrowDown}')
    update({ value: 'Bray' })
    await user.tab()
    expect(changes).toEqual([])
  })

  test('a row that goes takes the highlight with it, and Enter chooses no other', async () => {
    const { user, changes, update } = renderTown()
    await user.keyboard('{ArrowDown}{ArrowDown}')
    update({ options: TOWNS.filter((town) => town !== 'Bray') })
    expect(field('Town')).not.toHaveAttribute('aria-activedescendant')
    await user.keyboard('{Enter}')
    expect(changes).toEqual([])
  })

  test.each([{ isComposing: true }, { keyCode: 229 }])('a key of an IME does nothing: %o', async (ime) => {
    const { user, changes } = renderTown({ searchable: true })
    await user.keyboard('co')
    for (const key of ['ArrowDown', 'Enter', 'Escape']) fireEvent.keyDown(field('Town'), { key, ...ime })
    expect([highlighted('Town'), changes]).toEqual(['Cork', []])
  })

  test.each(['Cork', null])(
    'the first letters of `allLabel` lead to it while closed, from %s',
    async (value) => {
      const { user } = renderTown({ allLabel: 'Every town', defaultValue: value })
      await user.keyboard('ev')
      expect(highlighted('Town')).toBe('Every town')
      await user.keyboard('{Enter}')
      expect(field('Town')).toHaveTextContent('Every town')
    },
  )

  test('nothing submits while its value is being created', async () => {
    let finish
    const onCreate = vi.fn(() => new Promise((resolve) => (finish = resolve)))
    const sent = []
    const submit = (event) => (event.preventDefault(), sent.push(new FormData(event.target).get('town')))
    const { user } = renderInStore(
      <form onSubmit={submit}>
        <Dropdown label="Town" name="town" searchable options={TOWNS} onCreate={onCreate} />
        <button>Send</button>
      </form>,
    )
    await user.type(field('Town'), 'Sligo{Enter}{Enter}')
    await user.click(screen.getByRole('button', { name: 'Send' }))
    await act(async () => finish('Sligo'))
    await user.keyboard('{Enter}')
    expect(sent).toEqual(['Sligo'])
    expect(onCreate).toHaveBeenCalledOnce()
  })
})

describe('several choices', () => {
  const chosen = { multiple: true, defaultValue: ['Athlone', 'Cork'] }

  test.each([' ', '{Enter}'])('"%s" twice takes a value away and brings it back', async (key) => {
    const { user, changes } = renderTown(chosen)
    await user.keyboard(`{ArrowDown}${key}${key}`)
    expect(changes).toEqual([['Cork'], ['Cork', 'Athlone']])
    expect(highlighted('Town')).toBe('Athlone')
  })

  test.each(['bray{Enter}{Enter}{Enter}', 'cork{Enter}bray{Enter}bray{Enter}{Enter}'])(
    '%s only adds',
    async (keys) => {
      const { user, changes } = renderTown({ ...chosen, searchable: true })
      await user.keyboard(keys)
      expect(changes).toEqual([['Athlone', 'Cork', 'Bray']])
    },
  )

  test.each([
    ['{ArrowLeft}{ArrowLeft}{Backspace}', ['Athlone', 'Cork']],
    ['{ArrowLeft}{ArrowLeft}{ArrowLeft}{ArrowLeft}{Delete}', ['Bray', 'Cork']],
    ['{ArrowLeft}{ArrowLeft}{ArrowRight}{ArrowRight}{Backspace}', ['Athlone', 'Bray']],
    ['x{ArrowLeft}{ArrowLeft}{Backspace}', ['Athlone', 'Bray', 'Cork']],
  ])('%s among three chips', async (keys, expected) => {
    const { user } = renderTown({ multiple: true, searchable: true, defaultValue: TOWNS.slice(0, 3) })
    await user.keyboard(keys)
    expect(chips()).toEqual(expected)
  })

  test("a chip's cross leaves the typed text", async () => {
    const { user } = renderTown({ ...chosen, searchable: true })
    await user.keyboard('dub')
    await user.click(screen.getByRole('button', { name: 'Remove Cork' }))
    expect([chips(), field('Town').value]).toEqual([['Athlone'], 'dub'])
  })

  test('pasted lines are matched in one change, and what is not stays as text', async () => {
    const { user, changes } = renderTown({ multiple: true, searchable: true, max: 2 })
    await user.paste('cork\r\nSligo\n\n Bray\nCORK\nDublin\n')
    expect(changes).toEqual([['Cork', 'Bray']])
    expect(field('Town')).toHaveValue('Sligo, Dublin')
  })

  test.each([
    ['Bray, Cork', ['Bray', 'Cork'], ''],
    [' bray;CORK, ', ['Bray', 'Cork'], ''],
    ['Bray، Cork\nDublin', ['Bray', 'Cork', 'Dublin'], ''],
    ['Cork, Bray\nDublin', ['Cork, Bray', 'Dublin'], ''],
    ['Cork, Bray', [], 'Cork, Bray'],
    ['Cork, Ireland', [], 'Cork, Ireland'],
  ])('a paste of %j is split only where it lists labels', async (text, expected, left) => {
    const { user } = renderTown({ multiple: true, searchable: true, options: [...TOWNS, 'Cork, Bray'] })
    await user.paste(text)
    expect([chips(), field('Town').value]).toEqual([expected, left])
  })

  test.each([
    ['a paste', (user) => user.paste('Bray\nCork\nDublin\nAthlone')],
    ['keys', (user) => user.keyboard('bray{Enter}cork{Enter}')],
  ])('the list says when %s has reached `max`, until there is room', async (_, fill) => {
    const { user } = renderTown({ multiple: true, searchable: true, max: 2 })
    const notice = () => document.querySelector('.cascade-notice')?.textContent
    await fill(user)
    expect([chips(), notice()]).toEqual([['Bray', 'Cork'], 'Choose at most 2'])
    expect(document.body).not.toHaveTextContent('No matches')
    await user.clear(field('Town'))
    await user.click(option('Cork'))
    expect(notice()).toBeUndefined()
  })

  test.each([false, true])(
    'pasted lines are created in order, and none is lost; async: %s',
    async (isAsync) => {
      const lines = ['Sligo', 'Cork', ...Array.from({ length: 55 }, (_, index) => `Town ${index}`)]
      function Towns() {
        const [towns, setTowns] = useState(TOWNS)
        const create = (text) => (setTowns([...towns, text]), isAsync ? Promise.resolve(text) : text)
        return (
          <Dropdown
            label={`${towns.length} towns`}
            multiple
            searchable
            maxChips={99}
            options={towns}
            onCreate={create}
          />
        )
      }
      const { user } = renderInStore(<Towns />)
      await user.tab()
      await user.paste(lines.join('\n'))
      await waitFor(() => expect(chips()).toEqual(lines))
      expect(field('61 towns')).toHaveValue('')
    },
  )

  test('a second tag that is entered while the first is being created is not lost', async () => {
    const replies = []
    const onCreate = (text) => new Promise((resolve) => replies.push(() => resolve(text)))
    const { user } = renderTown({ multiple: true, searchable: true, onCreate })
    await user.keyboard('Sligo{Enter}Tuam{Enter}')
    await act(async () => replies[0]())
    await waitFor(() => expect(replies).toHaveLength(2))
    await act(async () => replies[1]())
    expect(chips()).toEqual(['Sligo', 'Tuam'])
  })
})

describe('typing ahead of a list that is loading', () => {
  const trip = (town) =>
    createCascade({
      name: 'trip',
      levels: {
        county: { options: ['East', 'West'] },
        town: { label: 'Town', parents: ['county'], required: false, ...town },
      },
    })
  const kinds = {
    'a searchable level': (load, props) => (
      <CascadeForm
        cascade={trip({ load })}
        initialValues={{ county: 'East' }}
        searchable
        fields={{ town: props }}
      />
    ),
    'a level': (load, props) => (
      <CascadeForm cascade={trip({ load })} initialValues={{ county: 'East' }} fields={{ town: props }} />
    ),
    'a source': (load, props) => (
      <form>
        <Dropdown label="Town" load={load} allLabel="Anywhere" {...props} />
      </form>
    ),
    'a search on the server': (load, props) => (
      <form>
        <Dropdown label="Town" load={load} serverSearch={{ preload: false, debounce: 0 }} {...props} />
      </form>
    ),
  }
  async function typeAhead(kind, keys, props) {
    const { load, calls } = manualLoader()
    const changes = []
    const rendered = renderInStore(kinds[kind](load, { onChange: (value) => changes.push(value), ...props }))
    act(() => field('Town').focus())
    await rendered.user.keyboard(keys)
    const settle = async (how) => {
      // Past the debounce, and then past the reply's way through the cache.
      await pause(10)
      calls.forEach(how)
      await waitFor(() => expect(document.querySelector('[data-loading], [data-kind=loading]')).toBeNull())
    }
    const arrive = () =>
      settle(({ resolve, search }) => resolve(TOWNS.filter((town) => town.toLowerCase().includes(search))))
    return { ...rendered, changes, arrive, fail: () => settle(({ reject }) => reject(new Error('Down'))) }
  }

  describe.each(Object.keys(kinds))('in %s', (kind) => {
    test.each([
      ['cork{Enter}', ['Cork']],
      ['du{Enter}{Enter}', ['Dublin']],
      ['du{Enter}{Tab}', ['Dublin']],
      ['cork{Tab}', ['Cork']],
      ['du{Tab}', []],
      ['cork{Enter}{Escape}', []],
      ['cork{Enter}a', []],
      ['sligo{Enter}', []],
      ['dulbin{Enter}', []],
    ])('%s chooses %j when the list arrives', async (keys, expected) => {
      const { changes, arrive, store } = await typeAhead(kind, keys)
      await arrive()
      expect(changes).toEqual(expected)
      if (!expected.length && !keys.endsWith('{Tab}')) return
      expect(field('Town')).toHaveAttribute('aria-expanded', 'false')
      expect(JSON.stringify(store.getState().cascade.instances)).not.toContain('"search"')
    })

    test('the form waits for the choice, and a reset or a failure calls it off', async () => {
      const form = () => document.querySelector('form')
      const first = await typeAhead(kind, 'cork{Tab}')
      act(() => expect(form().checkValidity()).toBe(false))
      act(() => form().reset())
      await first.arrive()
      first.unmount()

      const second = await typeAhead(kind, 'cork{Tab}')
      await second.fail()
      expect([first.changes, second.changes]).toEqual([[], []])
    })
  })

  test('letters go on from those that came before the list', async () => {
    const { user, arrive } = await typeAhead('a level', 'cork')
    await arrive()
    expect(highlighted('Town')).toBe('Cork')
    await user.keyboard('a')
    expect(highlighted('Town')).toBe('Corkagh')
  })

  test("a name is not chosen from another parent's list", async () => {
    const { arrive, changes } = await typeAhead('a searchable level', 'cork{Enter}{Tab}')
    await choose('county', 'West')
    await arrive()
    expect(changes).toEqual([])
  })

  test.each(['Sligo{Enter}', 'Sligo{Enter}{Tab}'])(
    '%s creates what the list turns out to lack',
    async (keys) => {
      const { arrive, changes } = await typeAhead('a source', keys, {
        searchable: true,
        onCreate: (text) => text,
      })
      await arrive()
      expect(changes).toEqual(['Sligo'])
    },
  )

  test.each(['a searchable level', 'a source'])('a paste into %s waits for the list', async (kind) => {
    const { load, calls } = manualLoader()
    const onCreate = vi.fn()
    const { user } = renderInStore(
      kind === 'a source' ? (
        <Dropdown label="Town" load={load} multiple searchable onCreate={onCreate} />
      ) : (
        <CascadeForm cascade={trip({ load, multiple: true })} initialValues={{ county: 'East' }} searchable />
      ),
    )
    act(() => field('Town').focus())
    await user.paste('Bray\nCork')
    await act(async () => calls[0].resolve(TOWNS))
    await waitFor(() => expect(chips()).toEqual(['Bray', 'Cork']))
    expect(onCreate).not.toHaveBeenCalled()
  })

  test.each([
    ['a searchable level', {}],
    ['a level', {}],
    ['a source', {}],
    ['a source', { searchable: true }],
    ['a source', { defaultOpen: true }],
  ])('Enter in %s %j asks again for a list that has failed, and submits nothing', async (kind, props) => {
    const { user, fail, arrive, changes } = await typeAhead(kind, '{Shift}', props)
    const onSubmit = vi.fn((event) => event.preventDefault())
    document.querySelector('form').addEventListener('submit', onSubmit)
    await fail()
    expect(document.querySelector('[data-kind=error]')).toHaveTextContent('Down')
    await user.keyboard('{Enter}')
    await arrive()
    expect([document.querySelector('[data-kind=error]'), changes, onSubmit.mock.calls]).toEqual([
      null,
      [],
      [],
    ])
  })
})

describe('an owner that applies `open` late', () => {
  function renderLate(render) {
    const asked = []
    let apply
    function Owner() {
      const [open, setOpen] = useState(false)
      apply = () => act(async () => setOpen(asked.at(-1)))
      return render({ open, onOpenChange: (next) => asked.push(next) })
    }
    return { ...renderInStore(<Owner />), apply: () => apply() }
  }

  test.each([
    [{ searchable: true }, 'cork{ArrowDown}{Enter}', 'Corkagh'],
    [{}, '{ArrowDown}{ArrowDown}{Enter}', 'Bray'],
    [{}, 'du{Enter}', 'Dublin'],
    [{ multiple: true }, '{ArrowDown} {ArrowDown} ', ['Athlone', 'Bray']],
  ])('loses no key: %o %s', async (props, keys, expected) => {
    const onChange = vi.fn()
    const { user, apply } = renderLate((open) => (
      <Dropdown label="Town" options={TOWNS} {...{ onChange }} {...props} {...open} />
    ))
    await user.keyboard(`{Tab}${keys}`)
    expect(onChange).not.toHaveBeenCalled()
    await apply()
    expect(onChange.mock.lastCall[0]).toEqual(expected)
  })

  test('is told when the user has left meanwhile', async () => {
    const { user, apply } = renderLate((open) => (
      <Dropdown label="Town" searchable value="Bray" options={TOWNS} {...open} />
    ))
    await user.keyboard('{Tab}co')
    expect(field('Town')).toHaveValue('co')
    await user.click(document.body)
    await apply()
    expect([field('Town').value, optionTexts()]).toEqual(['Bray', []])
  })

  test('loses no key of a menu', async () => {
    const onSelect = vi.fn()
    const { user, apply } = renderLate((open) => (
      <Menu label="Edit" items={[{ label: 'Cut' }, { label: 'Copy', onSelect }]} {...open} />
    ))
    await user.keyboard('{Tab}{ArrowDown}{ArrowDown}{Enter}')
    await apply()
    expect(onSelect).toHaveBeenCalledOnce()
  })

  test('loses no key of a picker', async () => {
    const tree = createTreeCascade({
      name: 'place',
      options: [{ id: 'Ireland', name: 'Ireland', children: TOWNS }],
    })
    const { user, apply } = renderLate((open) => (
      <CascadePicker cascade={tree} label="Place" searchable {...open} />
    ))
    await user.keyboard('{Tab}bray{Enter}')
    await apply()
    await apply()
    expect(field('Place')).toHaveValue('Ireland / Bray')
  })
})

test('a choice tells the form around it once, and a search or a reset does not', async () => {
  const tree = createTreeCascade({ name: 'place', options: TOWNS })
  const heard = []
  const { user } = renderInStore(
    <form
      onChange={({ currentTarget }) => heard.push(String(new URLSearchParams(new FormData(currentTarget))))}
    >
      <Dropdown label="Town" name="town" multiple searchable options={TOWNS} />
      <CascadePicker cascade={tree} label="Place" name="place" searchable />
      <button type="reset">Reset</button>
    </form>,
  )
  await user.type(field('Town'), 'bra{Enter}dub{Enter}')
  await user.type(field('Place'), 'ath')
  await user.click(option('Athlone'))
  await user.click(screen.getByRole('button', { name: 'Reset' }))
  expect(heard).toEqual(['town=Bray', 'town=Bray&town=Dublin', 'town=Bray&town=Dublin&place=Athlone'])
})

describe('a controlled field', () => {
  function renderOwned(props) {
    const onFormChange = vi.fn()
    const ui = (more) => (
      <form onChange={onFormChange}>
        <Dropdown label="Town" name="town" options={TOWNS} {...props} {...more} />
      </form>
    )
    const rendered = renderInStore(ui())
    return { ...rendered, onFormChange, update: (more) => rendered.rerender(ui(more)) }
  }

  test.each([
    [{ value: 'Bray' }, 'Dublin'],
    [{ value: 'Bray', open: true }, 'Dublin'],
    [{ value: ['Bray'], multiple: true }, ['Dublin']],
  ])('that refuses a choice tells its form nothing of a later value: %j', async (props, value) => {
    const { update, onFormChange } = renderOwned(props)
    await choose('Town', 'Cork')
    update({ value })
    update({ value: props.multiple ? ['Bray', 'Cork'] : 'Cork' })
    expect(onFormChange).not.toHaveBeenCalled()
  })

  test('tells its form of a choice that is accepted late, in any order', async () => {
    const { update, onFormChange } = renderOwned({ value: ['Cork'], multiple: true })
    await choose('Town', 'Bray')
    update({ value: ['Bray', 'Cork'] })
    expect(onFormChange).toHaveBeenCalledOnce()
  })

  test('tells its form of a choice that is answered with another value', async () => {
    const onFormChange = vi.fn()
    function Owner() {
      const [value, setValue] = useState(null)
      return (
        <Dropdown label="Town" name="town" options={TOWNS} value={value} onChange={() => setValue('Bray')} />
      )
    }
    renderInStore(
      <form onChange={onFormChange}>
        <Owner />
      </form>,
    )
    await choose('Town', 'Cork')
    expect(onFormChange).toHaveBeenCalledOnce()
  })
})
