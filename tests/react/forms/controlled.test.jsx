import { act, screen, waitFor } from '@testing-library/react'
import { startTransition, useState } from 'react'
import { createCascade, createTreeCascade, inUrl } from 'redux-cascade'
import { CascadeForm, CascadePicker } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { AUSTIN, createAddress, NOTHING, TORONTO } from '../support/address'
import { choose, expectShown, open, pick, press, renderInStore, shown } from '../support/page'

/** Mounts a form whose values are React state. `accept` decides what becomes of a change. */
function mountOwner(cascade, first, { accept = (set, values) => set(values), ...props } = {}) {
  const owner = { onChange: vi.fn() }
  function Owner() {
    const [values, set] = useState(first)
    Object.assign(owner, { values, set })
    function onChange(next, reason) {
      owner.onChange(next, reason)
      accept(set, next)
    }
    return <CascadeForm cascade={cascade} values={values} onChange={onChange} {...props} />
  }
  return Object.assign(owner, renderInStore(<Owner />))
}

const createSizes = () =>
  createCascade({
    name: 'sizes',
    levels: { size: { label: 'Size', load: async () => [{ value: 7, label: 'Seven' }] } },
  })

describe('controlled values', () => {
  test('a choice is reported once, with its descendants cleared, and asks for one list', async () => {
    const { address, requests } = createAddress()
    const owner = mountOwner(address, AUSTIN)
    await expectShown(['United States', 'Texas', 'Austin'])
    await choose('Country', 'Canada')
    await expectShown(['Canada', '', ''])
    expect(owner.onChange.mock.calls).toEqual([[{ ...NOTHING, country: 'ca' }, 'select']])
    expect(requests).toEqual(['/', '/us', '/us/tx', '/ca'])
  })

  test.each([
    ['other values', TORONTO, ['Canada', 'Ontario', 'Toronto']],
    ['some of the levels', { country: 'us' }, ['United States', '', '']],
    ['null', null, ['', '', '']],
  ])('the owner can set %s, and hears no echo', async (_, values, texts) => {
    const owner = mountOwner(createAddress().address, AUSTIN)
    await expectShown(['United States', 'Texas', 'Austin'])
    act(() => owner.set(values))
    await expectShown(texts)
    expect(owner.onChange).not.toHaveBeenCalled()
  })

  test('a refused choice is undone, completes nothing, and can be tried again', async () => {
    const onComplete = vi.fn()
    const owner = mountOwner(createAddress().address, { ...AUSTIN, city: null }, { accept() {}, onComplete })
    await choose('City', 'Dallas')
    await choose('City', 'Dallas')
    expect(shown()).toEqual(['United States', 'Texas', ''])
    expect(owner.onChange).toHaveBeenCalledTimes(2)
    expect(onComplete).not.toHaveBeenCalled()
  })

  test('the owner can answer with other values', async () => {
    const owner = mountOwner(createAddress().address, NOTHING, { accept: (set) => set(TORONTO) })
    await choose('Country', 'United States')
    await expectShown(['Canada', 'Ontario', 'Toronto'])
    expect(owner.onChange).toHaveBeenCalledTimes(1)
  })

  test('the owner can answer in a transition', async () => {
    const accept = (set, values) => startTransition(() => set(values))
    const owner = mountOwner(createAddress().address, AUSTIN, { accept })
    await choose('Region', 'Ohio')
    await expectShown(['United States', 'Ohio', ''])
    expect(owner.onChange).toHaveBeenCalledTimes(1)
  })

  test('a change and its undoing in one batch leave the first values', async () => {
    const { address } = createAddress()
    const owner = mountOwner(address, AUSTIN)
    await expectShown(['United States', 'Texas', 'Austin'])
    act(() => {
      owner.store.dispatch(address.actions.setValues({ city: 'dal' }))
      owner.store.dispatch(address.actions.setValues({ city: 'aus' }))
    })
    expect(owner.values).toEqual(AUSTIN)
  })

  test('an automatic choice reaches the owner, and is never undone on the way', async () => {
    const { address, requests } = createAddress({ region: { autoSelect: 'single' } })
    const owner = mountOwner(address, { country: 'ca' })
    const regions = []
    owner.store.subscribe(() => regions.push(address.selectors.selectValues(owner.store.getState()).region))
    await expectShown(['Canada', 'Ontario', ''])
    expect(owner.onChange.mock.calls).toEqual([[{ ...TORONTO, city: null }, 'auto']])
    expect(regions.slice(regions.indexOf('on'))).not.toContain(null)
    expect(requests).toEqual(['/', '/ca', '/ca/on'])
  })

  test('a refused automatic choice does not loop', async () => {
    const { address } = createAddress({ region: { autoSelect: 'single' } })
    const owner = mountOwner(address, { country: 'ca' }, { accept() {} })
    await waitFor(() => expect(owner.onChange).toHaveBeenCalled())
    await expectShown(['Canada', '', ''])
    expect(owner.onChange).toHaveBeenCalledTimes(1)
  })

  test('a number given as text is no change', async () => {
    const owner = mountOwner(createSizes(), { size: '7' })
    await expectShown(['Seven'])
    expect(owner.onChange).not.toHaveBeenCalled()
  })

  test('Reset asks for the first values', async () => {
    const owner = mountOwner(createAddress().address, AUSTIN)
    await choose('Country', 'Canada')
    await press('Reset')
    await expectShown(['United States', 'Texas', 'Austin'])
    expect(owner.onChange).toHaveBeenLastCalledWith(AUSTIN, 'reset')
  })

  test('a link outranks the first values, and the owner is told', async () => {
    history.replaceState(null, '', '/?country=ca&region=on&city=tor')
    const owner = mountOwner(createAddress({ persist: inUrl() }).address, NOTHING)
    await expectShown(['Canada', 'Ontario', 'Toronto'])
    expect(owner.onChange.mock.calls).toEqual([[TORONTO, 'restore']])
    expect(location.search).toBe('?country=ca&region=on&city=tor')
  })

  describe('of a tree', () => {
    const options = [{ value: 'fruit', label: 'Fruit', children: ['Fig', 'Pear'] }]

    test('a saved leaf comes back as its path', async () => {
      const owner = mountOwner(createTreeCascade({ name: 'food', options }), { leaf: 'Fig' })
      await expectShown(['Fruit', 'Fig'])
      expect(owner.values).toEqual(['fruit', 'Fig'])
    })

    test('checked paths go both ways', async () => {
      const food = createTreeCascade({ name: 'food', options, multiple: true })
      const children = <CascadePicker cascade={food} label="Food" />
      const owner = mountOwner(food, [], { children })
      await open('Food')
      await pick('Fruit')
      await pick('Pear')
      await press('Done')
      expect(owner.onChange.mock.calls).toEqual([[[['fruit', 'Pear']], 'select']])
      act(() => owner.set([['fruit', 'Fig']]))
      await expectShown(['Fig'])
    })

    test('a picker inside the form reports its finished choice only', async () => {
      const food = createTreeCascade({ name: 'food', options })
      const owner = mountOwner(food, [], { children: <CascadePicker cascade={food} label="Food" /> })
      await open('Food')
      await pick('Fruit')
      await pick('Pear')
      await expectShown(['Fruit / Pear'])
      expect(owner.onChange.mock.calls).toEqual([[['fruit', 'Pear'], 'select']])
    })
  })
})

describe('uncontrolled values', () => {
  test('onChange hears the user, and not code', async () => {
    const { address } = createAddress()
    const onChange = vi.fn()
    const { store } = renderInStore(<CascadeForm cascade={address} onChange={onChange} />)
    act(() => void store.dispatch(address.actions.setValues(AUSTIN)))
    await expectShown(['United States', 'Texas', 'Austin'])
    await choose('City', 'Dallas')
    await press('Clear Region')
    expect(onChange.mock.calls).toEqual([
      [{ ...AUSTIN, city: 'dal' }, 'select'],
      [{ ...NOTHING, country: 'us' }, 'clear'],
    ])
  })

  test('a saved number that arrives as text is no change', async () => {
    const onChange = vi.fn()
    renderInStore(<CascadeForm cascade={createSizes()} initialValues={{ size: '7' }} onChange={onChange} />)
    await expectShown(['Seven'])
    expect(onChange).not.toHaveBeenCalled()
  })

  test('choices outlive the form', async () => {
    const { address } = createAddress()
    const form = <CascadeForm cascade={address} initialValues={{ ...AUSTIN }} />
    const { rerender } = renderInStore(form)
    await choose('City', 'Dallas')
    rerender(null)
    rerender(form)
    await expectShown(['United States', 'Texas', 'Dallas'])
  })
})

test('missing names the levels that stand in the way', async () => {
  const { address } = createAddress()
  const { store } = renderInStore(
    <CascadeForm cascade={address} initialValues={{ ...AUSTIN, region: 'gone', city: null }}>
      {({ missing }) => `Missing: [${missing}]`}
    </CascadeForm>,
  )
  await screen.findByText('Missing: [region]')
  act(() => void store.dispatch(address.actions.setValues(NOTHING)))
  await screen.findByText('Missing: [country,region,city]')
  act(() => void store.dispatch(address.actions.setValues(TORONTO)))
  await screen.findByText('Missing: []')
})

describe('onComplete', () => {
  test('is called once for each whole set of values', async () => {
    const onComplete = vi.fn()
    renderInStore(
      <CascadeForm cascade={createAddress().address} onComplete={(values) => onComplete(values)} />,
    )
    await choose('Country', 'United States')
    await choose('Region', 'Texas')
    expect(onComplete).not.toHaveBeenCalled()
    await choose('City', 'Austin')
    await choose('City', 'Austin')
    await choose('Country', 'Monaco')
    await screen.findByText('Not needed')
    expect(onComplete.mock.calls).toEqual([[AUSTIN], [{ ...NOTHING, country: 'mc' }]])
  })

  test('waits until saved values are found in their lists', async () => {
    const { address, hold } = createAddress()
    const release = hold('/us/tx')
    const onComplete = vi.fn()
    mountOwner(address, AUSTIN, { onComplete })
    await screen.findByText('Texas')
    expect(onComplete).not.toHaveBeenCalled()
    release()
    await waitFor(() => expect(onComplete.mock.calls).toEqual([[AUSTIN]]))
  })
})
