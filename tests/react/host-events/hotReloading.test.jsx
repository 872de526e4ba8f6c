import { act, screen, waitFor } from '@testing-library/react'
import { createRequire } from 'node:module'
import { StrictMode, version } from 'react'
import { Provider } from 'react-redux'
import { createCascade, createCascadeStore } from 'redux-cascade'
import { CascadeForm, CascadePicker, useDropdown } from 'redux-cascade/react'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { AUSTIN, createAddress, lists } from '../support/address'
import { listOf } from '../support/app'
import { choose, expectShown, open, renderInStore, shown } from '../support/page'

describe('a definition that is replaced while mounted', () => {
  test('keeps the choices, and loads from the new sources once', async () => {
    const [old, edited] = ['ann', 'bob'].map((user) => createAddress({ reply: (path) => listOf(user, path) }))
    const { rerender } = renderInStore(<CascadeForm cascade={old.address} initialValues={AUSTIN} />)
    await choose('City', 'ann:dal')
    rerender(<CascadeForm cascade={edited.address} initialValues={AUSTIN} />)
    await expectShown(['bob:us', 'bob:tx', 'bob:dal'])
    expect(edited.requests).toEqual(['/', '/us', '/us/tx'])
  })

  test('leaves a picker where it can resume', async () => {
    const picker = () => <CascadePicker cascade={createAddress().address} label="Place" reopen="resume" />
    const { rerender, user } = renderInStore(picker())
    await choose('Place', 'Canada')
    await user.keyboard('{Escape}')
    rerender(picker())
    await open('Place')
    expect(await screen.findByRole('option', { name: 'Ontario' })).toBeVisible()
  })

  test('can lose levels and gain them', async () => {
    const edited = createCascade({
      name: 'address',
      levels: {
        country: { label: 'Land', options: lists['/'] },
        zone: { label: 'Zone', parents: ['country'], options: ['North'] },
      },
    })
    const { rerender } = renderInStore(
      <CascadeForm cascade={createAddress().address} initialValues={AUSTIN} />,
    )
    await expectShown(['United States', 'Texas', 'Austin'])
    rerender(<CascadeForm cascade={edited} initialValues={AUSTIN} />)
    await choose('Zone', 'North')
    await expectShown(['United States', 'North'])
  })

  test('keeps the choices when the levels of the initial values change', async () => {
    const levels = { country: { label: 'Country', options: lists['/'] } }
    const form = (cascade) => <CascadeForm cascade={cascade} initialValues={AUSTIN} />
    const { rerender } = renderInStore(form(createAddress().address))
    await choose('Country', 'Canada')
    rerender(form(createCascade({ name: 'address', levels })))
    await waitFor(() => expect(shown()).toEqual(['Canada']))
  })
})

/** React offers Fast Refresh only to a hook that is there as it loads, so this loads a renderer of its own. */
function loadRefreshableRenderer() {
  const require = createRequire(import.meta.url)
  const loaded = Object.entries(require.cache).filter(([path]) =>
    /react-dom.(cjs.react-dom-)?client/.test(path),
  )
  let renderer
  vi.stubGlobal('__REACT_DEVTOOLS_GLOBAL_HOOK__', { supportsFiber: true, inject: (own) => (renderer = own) })
  for (const [path] of loaded) delete require.cache[path]
  const { createRoot } = require('react-dom/client')
  Object.assign(require.cache, Object.fromEntries(loaded))
  vi.unstubAllGlobals()
  return { createRoot, renderer }
}

test.skipIf(version.startsWith('18'))('Fast Refresh brings the edited `load` of `useDropdown`', async () => {
  const [Old, Edited] = ['Small', 'Large'].map(
    (size) =>
      function Size() {
        return useDropdown({ label: 'Size', load: async () => [size], defaultOpen: true }).options[0]?.label
      },
  )
  const { createRoot, renderer } = loadRefreshableRenderer()
  const family = { current: Old }
  renderer.setRefreshHandler((type) => (type === Old || type === Edited ? family : undefined))
  const page = document.createElement('div')
  const root = createRoot(page)
  onTestFinished(() => act(async () => root.unmount()))
  act(() =>
    root.render(
      <StrictMode>
        <Provider store={createCascadeStore()}>
          <Old />
        </Provider>
      </StrictMode>,
    ),
  )
  await waitFor(() => expect(page).toHaveTextContent('Small'))

  family.current = Edited
  const update = { updatedFamilies: new Set([family]), staleFamilies: new Set() }
  act(() => renderer.scheduleRefresh(root._internalRoot, update))
  await waitFor(() => expect(page).toHaveTextContent('Large'))
})
