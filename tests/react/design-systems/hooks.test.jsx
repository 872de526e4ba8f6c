import { act, renderHook } from '@testing-library/react'
import { startTransition, Suspense } from 'react'
import { Provider } from 'react-redux'
import { createCascadeStore } from 'redux-cascade'
import { useCascade, useDropdown, useLevel } from 'redux-cascade/react'
import { expect, test } from 'vitest'
import { renderInStore } from '../support/page'
import { shirt } from '../support/shirt'

test('the hooks give state, and callbacks that keep their identity', () => {
  const store = createCascadeStore()
  const { result } = renderHook(
    () => ({ form: useCascade(shirt, { initialValues: { size: 'M' } }), fit: useLevel(shirt, 'fit') }),
    {
      wrapper: ({ children }) => <Provider store={store}>{children}</Provider>,
    },
  )
  const before = result.current
  expect(before.fit).toMatchObject({ status: 'ready', value: null })
  act(() => before.fit.select('Slim'))
  expect(result.current.form).toMatchObject({
    values: { size: 'M', fit: 'Slim' },
    canSubmit: true,
    levels: ['size', 'fit'],
  })
  act(() => void before.form.clear('size'))
  expect(result.current.fit).toMatchObject({ status: 'blocked', waitingFor: ['size'], value: null })
  expect(result.current.fit.select).toBe(before.fit.select)
  expect(result.current.form.clear).toBe(before.form.clear)
})

test('an empty `selected` keeps its identity, although the options are written inline', () => {
  const seen = new Set()
  function Size() {
    seen.add(useDropdown({ label: 'Size', options: ['S', 'M'] }).selected)
    return null
  }
  renderInStore(<Size />).rerender(<Size />)
  expect([...seen]).toEqual([[]])
})

test('a choice that is made in a transition waits with it', async () => {
  const never = new Promise(() => {})
  let size
  function Stock({ value }) {
    if (value) throw never
    return 'All sizes'
  }
  function Page() {
    size = useDropdown({ label: 'Size', options: ['S', 'M'], defaultOpen: true })
    return (
      <Suspense fallback="Wait">
        <Stock value={size.value} />
      </Suspense>
    )
  }
  const { container } = renderInStore(<Page />)
  await act(async () => startTransition(() => size.select(size.options[0])))
  expect([size.open, container.textContent]).toEqual([false, 'All sizes'])
})
