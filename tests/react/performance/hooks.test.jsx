import { render } from '@testing-library/react'
import * as React from 'react'
import { Provider } from 'react-redux'
import { createCascadeStore } from 'redux-cascade'
import { CascadeSelect } from 'redux-cascade/react'
import { expect, test } from 'vitest'
import { AUSTIN, createAddress } from '../support/address'
import { field } from '../support/page'

// Every hook is a method of React's dispatcher, so this sees those of libraries too.
const [holder, key] = React.version.startsWith('18.')
  ? [React.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED.ReactCurrentDispatcher, 'current']
  : [React.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE, 'H']

/** The hooks that mounting `ui` calls, without those of the Provider or of a later render. */
function hooksOf(ui, store) {
  const hooks = []
  let dispatcher = holder[key]
  let isCounting = false
  const noteCalls = {
    get(target, name) {
      if (isCounting && name.startsWith('use')) hooks.push(name)
      return target[name]
    },
  }
  // React sets a dispatcher aside and puts it back, and it must not then be counted twice.
  const originals = new WeakMap()
  function watch(original) {
    const proxy = new Proxy(original, noteCalls)
    originals.set(proxy, original)
    return proxy
  }
  function Mark({ counts }) {
    'use no memo'
    isCounting = counts
    return null
  }

  Object.defineProperty(holder, key, {
    get: () => dispatcher && watch(dispatcher),
    set(next) {
      dispatcher = originals.get(next) ?? next
    },
  })
  try {
    // StrictMode would render each component twice.
    render(
      <Provider store={store}>
        <Mark counts />
        {ui}
        <Mark counts={false} />
      </Provider>,
    )
  } finally {
    Object.defineProperty(holder, key, { value: dispatcher, writable: true })
  }
  return hooks
}

test('the count takes in every component, and `useContext`', () => {
  const context = React.createContext('')
  function Child() {
    'use no memo'
    React.useEffect(() => {})
    return React.useContext(context)
  }
  function Parent() {
    'use no memo'
    const [isShown, show] = React.useState(true)
    React.useLayoutEffect(() => show(false), [])
    return React.useMemo(() => isShown, [isShown]) && <Child />
  }
  expect(hooksOf(<Parent />, createCascadeStore())).toEqual([
    'useState',
    'useLayoutEffect',
    'useMemo',
    'useEffect',
    'useContext',
  ])
})

test('a closed CascadeSelect with a value calls at most 12 hooks', async () => {
  const { address } = createAddress()
  const store = createCascadeStore()
  await store.dispatch(address.actions.init({ values: AUSTIN }))
  const hooks = hooksOf(<CascadeSelect cascade={address} level="region" />, store)
  expect(field('Region')).toHaveTextContent('Texas')
  expect(hooks.length, hooks.join(', ')).toBeLessThanOrEqual(12)
})
