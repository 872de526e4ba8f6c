import { act, screen, waitFor } from '@testing-library/react'
import { createCascade, createTreeCascade } from 'redux-cascade'
import {
  CascadeForm,
  CascadePicker,
  CascadeSelect,
  Dropdown,
  useCascade,
  useLevel,
} from 'redux-cascade/react'
import { beforeEach, expect, test, vi } from 'vitest'
import {
  field,
  highlighted,
  isEnabled,
  manualLoader,
  open,
  optionTexts,
  pause,
  renderInStore,
  untilOptions,
} from '../support/page'

const fruit = (level, settings) =>
  createCascade({ name: 'fruit', ...settings, levels: { kind: { label: 'Kind', ...level } } })
const ageBy = (milliseconds) => vi.spyOn(Date, 'now').mockReturnValue(Date.now() + milliseconds)
const down = () => Object.assign(new Error('Down'), { status: 503, headers: { 'retry-after': '0' } })

beforeEach(() => void vi.spyOn(console, 'info').mockImplementation(() => {}))

test('opening a stale list fetches it behind the old one, and neither moves the highlight nor drops the value', async () => {
  const { load, calls } = manualLoader()
  const { user } = renderInStore(
    <CascadeForm cascade={fruit({ load, staleTime: 5000 })} initialValues={{ kind: 'Fig' }} />,
  )
  await act(async () => calls[0].resolve(['Fig', 'Lime', 'Pear']))
  await open('Kind')
  await user.keyboard('{Escape}')
  expect(calls).toHaveLength(1)
  ageBy(5000)
  await open('Kind')
  await user.keyboard('{ArrowDown}')
  expect([optionTexts(), calls.length]).toEqual([['Fig', 'Lime', 'Pear'], 2])
  await act(async () => calls[1].resolve(['Date', 'Kiwi', 'Lime']))
  expect([optionTexts(), highlighted('Kind')]).toEqual([['Date', 'Kiwi', 'Lime'], 'Lime'])
  await user.keyboard('{Escape}')
  expect(field('Kind')).toHaveAccessibleDescription(/Fig.* is not available/)
})

test('a chosen option that has gone is named by its label', async () => {
  const load = vi
    .fn()
    .mockResolvedValueOnce([{ id: 7, name: 'Fig' }])
    .mockResolvedValue([{ id: 8, name: 'Lime' }])
  const { user } = renderInStore(
    <CascadeForm cascade={fruit({ load, staleTime: 5000 })} initialValues={{ kind: 7 }} />,
  )
  await screen.findByText('Fig')
  ageBy(5000)
  await open('Kind')
  await untilOptions(['Lime'])
  await user.keyboard('{Escape}')
  expect(field('Kind')).toHaveAccessibleDescription(/Fig.* is not available/)
})

test.each([
  ['a dropdown with its own source', (load) => <Dropdown label="Kind" load={load} staleTime={5000} />],
  [
    'a picker',
    (load) => (
      <CascadePicker
        label="Kind"
        cascade={createTreeCascade({ name: 'fruit', loadChildren: load, staleTime: 5000 })}
      />
    ),
  ],
])('so does opening %s', async (_, render) => {
  const load = vi.fn().mockResolvedValueOnce(['Fig']).mockResolvedValue(['Lime'])
  renderInStore(render(load))
  await pause(0)
  ageBy(5000)
  await open('Kind')
  await untilOptions(['Lime'])
  expect(load).toHaveBeenCalledTimes(2)
})

test('a field that mounts asks once for a list that is stale, or that has failed', async () => {
  const load = vi.fn().mockRejectedValueOnce(new Error('Down')).mockResolvedValue(['Fig'])
  const cascade = fruit({ load, staleTime: 5000 })
  const fields = (...labels) =>
    labels.map((label) => <CascadeSelect key={label} level="kind" {...{ cascade, label }} />)
  const { rerender } = renderInStore(fields('A'))
  await screen.findByRole('button', { name: 'Retry' })
  rerender(fields('A', 'B', 'C'))
  await waitFor(() => expect(isEnabled(field('A'))).toBe(true))
  ageBy(5000)
  rerender(fields('D', 'E'))
  await pause(0)
  expect(load).toHaveBeenCalledTimes(3)
})

test('a view that mounts only for a failure starts no loop', async () => {
  const load = vi.fn().mockRejectedValue(new Error('Down'))
  const cascade = fruit({ load })
  const Failure = () => useLevel(cascade, 'kind').error?.message
  const Page = () => (useCascade(cascade), useLevel(cascade, 'kind').status === 'error' && <Failure />)
  renderInStore(<Page />)
  await screen.findByText('Down')
  await pause(50)
  expect(load).toHaveBeenCalledTimes(2)
})

test('a retry leaves Retry on show until it is answered', async () => {
  const { load, calls } = manualLoader()
  renderInStore(<Dropdown label="Kind" load={load} maxRetries={1} />)
  await act(async () => calls[0].reject(down()))
  await waitFor(() => expect(calls).toHaveLength(2))
  expect(screen.getByRole('button', { name: 'Retry' })).toBeVisible()
  await act(async () => calls[1].resolve(['Fig']))
  expect(screen.queryByRole('button', { name: 'Retry' })).toBeNull()
})

test('opening a stale field waits out the Retry-After of its last refetch', async () => {
  const busy = Object.assign(down(), { headers: { 'retry-after': '60' } })
  const load = vi.fn().mockResolvedValueOnce(['Fig']).mockRejectedValue(busy)
  const { user } = renderInStore(<Dropdown label="Kind" load={load} staleTime={5000} maxRetries={1} />)
  await pause(0)
  ageBy(5000)
  await open('Kind')
  await screen.findByRole('button', { name: 'Retry' })
  await user.keyboard('{Escape}')
  await open('Kind')
  expect([optionTexts(), load.mock.calls.length]).toEqual([['Fig'], 2])
})

test('nothing is tried again for a form that has gone, until it is back', async () => {
  const { load, calls } = manualLoader()
  const form = <CascadeForm cascade={fruit({ load }, { maxRetries: 5 })} />
  const { rerender } = renderInStore(form)
  await act(async () => calls[0].reject(Object.assign(down(), { headers: { 'retry-after': '60' } })))
  rerender(null)
  act(() => void dispatchEvent(new Event('online')))
  await pause(20)
  expect(calls).toHaveLength(1)
  rerender(form)
  await waitFor(() => expect(calls).toHaveLength(2))
  rerender(null)
  await act(async () => calls[1].reject(down()))
  await pause(20)
  expect(calls).toHaveLength(2)
})
