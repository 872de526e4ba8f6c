// What reaches a screen reader, and by which way. `npm run test:orca` listens to the result.
import { act, screen, waitFor } from '@testing-library/react'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadeForm, CascadePicker, Dropdown } from 'redux-cascade/react'
import { describe, expect, test } from 'vitest'
import { field, manualLoader, renderInStore } from '../support/page'

const live = () =>
  [...document.querySelectorAll('[aria-live=polite]')]
    .map(({ textContent }) => textContent.trim())
    .filter(Boolean)

const createAddress = (load) =>
  createCascade({
    name: 'address',
    levels: {
      country: { label: 'Country', options: ['Chad'] },
      region: { label: 'Region', parents: ['country'], load },
    },
  })

describe.each([false, true])('a form, native: %s', (native) => {
  test('names the level that loads or fails, and tells of Retry', async () => {
    const { load, calls } = manualLoader()
    renderInStore(
      <CascadeForm cascade={createAddress(load)} native={native} initialValues={{ country: 'Chad' }} />,
    )
    await waitFor(() => expect(calls).toHaveLength(1))
    expect(live()).toEqual(['Region: Loading…'])
    await act(async () => calls[0].reject(new Error('It is down.')))
    await waitFor(() => expect(live()).toEqual(['Region: It is down. Retry']))
    expect(field('Region')).toHaveAccessibleDescription('It is down.')
  })

  test('tells of an early submit at a field that has just been cleared', async () => {
    const levels = {
      country: { label: 'Country', options: ['Chad', 'Mali'] },
      region: { label: 'Region', parents: ['country'], options: ({ country }) => [`North ${country}`] },
    }
    const cascade = createCascade({ name: 'address', levels })
    const { user, store } = renderInStore(
      <CascadeForm {...{ cascade, native }} initialValues={{ country: 'Chad', region: 'North Chad' }} />,
    )
    act(() => void store.dispatch(cascade.actions.select('country', 'Mali')))
    expect(live().join()).toContain('Region was cleared')
    await user.click(screen.getByRole('button', { name: 'Submit' }))
    expect(field('Region')).toHaveFocus()
    expect(field('Region')).toHaveAccessibleDescription(/Region is required$/)
  })

  test('tells of an early submit by the description of the field that it focuses, and not live', async () => {
    const { user } = renderInStore(<CascadeForm cascade={createAddress(async () => [])} native={native} />)
    await user.click(screen.getByRole('button', { name: 'Submit' }))
    expect(field('Country')).toHaveFocus()
    expect(field('Country')).toHaveAccessibleDescription('Country is required')
    expect(live()).not.toContain('Country is required')
  })
})

test('what changes under focus is only live, until the field is left', async () => {
  const { user } = renderInStore(<Dropdown label="Fruit" multiple options={['Fig']} defaultValue={['Fig']} />)
  await user.keyboard('{Tab}{Backspace}')
  expect(live()).toEqual(['Fig was removed'])
  expect(field('Fruit')).not.toHaveAccessibleDescription()
  await user.tab()
  expect(field('Fruit')).toHaveAccessibleDescription('Fig was removed')
})

test('a search says which chip it has added, created or removed, also at the maximum', async () => {
  const { user } = renderInStore(
    <Dropdown label="Fruit" multiple searchable max={2} options={['Fig']} onCreate={(text) => text} />,
  )
  await user.type(field('Fruit'), 'fig{Enter}')
  expect(live()).toEqual(['Fig was added'])
  await user.keyboard('yuzu{Enter}')
  expect(live()).toEqual(['yuzu was added. Fruit: Choose at most 2'])
  await user.keyboard('fig')
  await user.click(screen.getByRole('option', { name: 'Fig' }))
  expect(live()).toEqual(['Fig was removed'])
})

test("a picker describes its branches, in the app's words", async () => {
  const options = [
    { id: 1, name: 'Austria', children: [{ id: 2, name: 'Vienna' }] },
    { id: 3, name: 'Monaco' },
  ]
  const tree = createTreeCascade({ name: 'place', options })
  const { user } = renderInStore(<CascadePicker cascade={tree} label="Place" messages={{ branch: 'Mehr' }} />)
  await user.click(field('Place'))
  expect(await screen.findByRole('option', { name: 'Austria' })).toHaveAccessibleDescription('Mehr')
  expect(screen.getByRole('option', { name: 'Monaco' })).not.toHaveAccessibleDescription()
})
