import { act, screen, waitFor } from '@testing-library/react'
import * as React from 'react'
import { useSelector } from 'react-redux'
import { createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker, Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { AUSTIN, createAddress, lists, NOTHING } from '../support/address'
import { createApp } from '../support/app'
import { choose, expectShown, pick, press, renderInStore, shown } from '../support/page'

const { Activity, Suspense, useState } = React

describe.runIf(Activity)('a hidden <Activity>', () => {
  function mountTab(page, store) {
    const tab = (mode) => <Activity mode={mode}>{page}</Activity>
    const { rerender, unmount } = renderInStore(tab('visible'), store)
    const set = (mode) => act(async () => rerender(tab(mode)))
    return { hide: () => set('hidden'), show: () => set('visible'), unmount }
  }

  test.each(['initialValues', 'values'])(
    'does not bring back the %s of a user who logged out',
    async (prop) => {
      const { store, logOut } = createApp()
      const { address, requests } = createAddress()
      function Profile() {
        const saved = useSelector(({ user }) => (user ? AUSTIN : null))
        return <CascadeForm cascade={address} {...{ [prop]: saved }} />
      }
      const { hide, show } = mountTab(<Profile />, store)
      await expectShown(['United States', 'Texas', 'Austin'])
      await hide()
      await logOut()
      expect(requests).toHaveLength(3)
      await show()
      await press('Reset')
      await expectShown(['', '', ''])
      expect([JSON.stringify(store.getState().cascade.instances), requests.slice(3)]).toEqual([
        expect.not.stringContaining('"aus"'),
        ['/'],
      ])
    },
  )

  test('starts nothing over when it is shown', async () => {
    const { store } = createApp()
    const { address, requests } = createAddress()
    const load = vi.fn(async () => ['Small'])
    const places = createTreeCascade({
      name: 'places',
      loadChildren: async (path) => lists[`/${path.join('/')}`] ?? [],
    })
    const { hide, show, unmount } = mountTab(
      <>
        <CascadeForm cascade={address} initialValues={AUSTIN} />
        <Dropdown label="Size" load={load} defaultOpen />
        <CascadePicker cascade={places} label="Place" inline />
      </>,
      store,
    )
    await pick('Small')
    await choose('City', 'Dallas')
    await pick('Canada')
    await screen.findByRole('option', { name: 'Ontario' })
    const before = [shown(), requests.length, load.mock.calls.length]
    await hide()
    await show()
    expect([shown(), requests.length, load.mock.calls.length]).toEqual(before)
    expect(screen.getByRole('option', { name: 'Ontario' })).toBeVisible()
    expect(screen.queryByRole('option', { name: 'Small' })).toBeNull()

    await hide()
    unmount()
    await waitFor(() =>
      expect(Object.keys(store.getState().cascade.instances)).toEqual(['address', 'places']),
    )
  })

  test('tells the owner what autoSelect chose meanwhile, and controlled values keep it', async () => {
    const { address, hold } = createAddress({ region: { autoSelect: 'single' } })
    const release = hold('/ca')
    const onChange = vi.fn()
    function Page() {
      const [values, setValues] = useState(NOTHING)
      return (
        <CascadeForm
          cascade={address}
          values={values}
          onChange={(next, reason) => (setValues(next), onChange(next, reason))}
        />
      )
    }
    const { hide, show } = mountTab(<Page />)
    await choose('Country', 'Canada')
    await hide()
    await act(async () => release())
    await show()
    await expectShown(['Canada', 'Ontario', ''])
    expect(onChange).toHaveBeenLastCalledWith({ ...NOTHING, country: 'ca', region: 'on' }, 'auto')
  })
})

test.each([true, false])(
  'a choice that makes a sibling suspend loses no onChange (controlled: %s)',
  async (controlled) => {
    const { address } = createAddress({ region: { autoSelect: 'single' } })
    const onChange = vi.fn()
    const map = { isLoaded: false }
    const loading = new Promise((resolve) => (map.load = () => resolve((map.isLoaded = true))))
    function CountryMap({ country }) {
      if (country && !map.isLoaded) throw loading
      return null
    }
    function Page() {
      const [values, setValues] = useState(NOTHING)
      return (
        <Suspense fallback="Wait">
          <CascadeForm
            cascade={address}
            values={controlled ? values : undefined}
            onChange={(next, reason) => (setValues(next), onChange(next.region, reason))}
          />
          <CountryMap country={values.country} />
        </Suspense>
      )
    }
    renderInStore(<Page />)
    await choose('Country', 'Canada')
    await screen.findByText('Wait')
    await waitFor(() => expect(onChange).toHaveBeenCalledTimes(2))
    await act(async () => map.load())
    await expectShown(['Canada', 'Ontario', ''])
    expect(onChange.mock.calls).toEqual([
      [null, 'select'],
      ['on', 'auto'],
    ])
  },
)
