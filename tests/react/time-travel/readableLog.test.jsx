import { ActionCreators } from '@redux-devtools/instrument'
import { act, screen } from '@testing-library/react'
import { createCascade, devToolsSanitizers } from 'redux-cascade'
import { CascadeForm, CascadeSelect } from 'redux-cascade/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { AUSTIN, createAddress } from '../support/address'
import { createApp } from '../support/app'
import { choose, expectShown, field, open, optionTexts, renderInStore } from '../support/page'
import { salesFacets } from '../support/sales'

const openIds = (store) => store.getState().cascadeMenu.open.map(({ id }) => id)
const expanded = () =>
  screen.getAllByRole('combobox').map((each) => each.getAttribute('aria-expanded') === 'true')

test("a level's menu is named after its instance and level, and a further field's has a suffix", async () => {
  const home = createAddress().address.instance('home')
  const twins = (...labels) =>
    labels.map((label) => (
      <CascadeSelect
        key={label}
        cascade={home}
        level="country"
        label={label}
        id={label === 'Own' ? 'own' : undefined}
      />
    ))
  const { store, rerender } = renderInStore(twins('A', 'Own', 'B'))
  const seen = []
  for (const label of ['A', 'Own', 'B']) seen.push((await open(label), openIds(store)))
  expect(seen).toEqual([['address/home:country'], ['own'], ['address/home:country#2']])
  rerender(twins('B', 'C'))
  expect(expanded()).toEqual([true, false])
  await open('C')
  expect([openIds(store), expanded()]).toEqual([['address/home:country'], [false, true]])
  expect(field('B').id).not.toBe(field('C').id)
})

test('of two that mount together, the one with defaultOpen opens', () => {
  const cascade = salesFacets()
  renderInStore(
    [false, true].map((isOpen) => (
      <CascadeSelect key={isOpen} cascade={cascade} level="region" defaultOpen={isOpen} />
    )),
  )
  expect(expanded()).toEqual([false, true])
})

test("a draft's menus have the names of the form's own", async () => {
  const { store } = renderInStore(<CascadeForm cascade={salesFacets()} applyOnSubmit />)
  await open('Region')
  expect(openIds(store)).toEqual(['sales:region'])
})

test('the last action is never hidden, since only a jump to it returns to the present', async () => {
  const { store } = createApp({ devTools: true })
  const cascade = createCascade({ name: 'fruit', levels: { kind: { load: async () => ['Fig'] } } })
  const slow = createCascade({ name: 'slow', levels: { kind: { load: () => new Promise(() => {}) } } })
  async function expectLastShown(milliseconds, type) {
    await vi.advanceTimersByTimeAsync(milliseconds)
    const { stagedActionIds, actionsById } = store.liftedStore.getState()
    const last = actionsById[stagedActionIds.at(-1)].action.type
    expect(last).toMatch(type)
    expect(last).not.toMatch(new RegExp(devToolsSanitizers.actionsDenylist))
  }
  vi.useFakeTimers()
  onTestFinished(() => vi.useRealTimers())
  store.dispatch(cascade.actions.init())
  await expectLastShown(1000, 'optionsLoaded')
  store.dispatch(cascade.actions.dispose())
  await expectLastShown(61_000, 'removeQueryResult')
  store.dispatch(slow.actions.init())
  await vi.advanceTimersByTimeAsync(1000)
  store.dispatch(slow.actions.dispose())
  await expectLastShown(1000, /rejected|removeQueryResult/)
})

test('the log that DevTools shows says whose lists came, and replays in another page with its open menu', async () => {
  const { store } = createApp({ devTools: true })
  const { unmount } = renderInStore(
    <CascadeForm cascade={createAddress().address} initialValues={AUSTIN} />,
    store,
  )
  await expectShown(['United States', 'Texas', 'Austin'])
  await choose('City', 'Dallas')
  await open('City')
  const { stagedActionIds, actionsById, ...history } = store.liftedStore.getState()
  const shownIds = stagedActionIds.filter(
    (id) => !actionsById[id].action.type.match(devToolsSanitizers.actionsDenylist),
  )
  const line = ({ type, payload = {} }) =>
    [type, payload.id ?? payload.of?.name, payload.level ?? payload.of?.level].join(' ').trim()
  expect(shownIds.map((id) => line(actionsById[id].action))).toEqual([
    '@@INIT',
    'cascade/initialized address',
    'cascade/optionsLoaded address country',
    'cascade/optionsLoaded address region',
    'cascade/optionsLoaded address city',
    'cascadeMenu/menuOpened address:city',
    'cascade/optionSelected address city',
    'cascadeMenu/menuClosed address:city',
    'cascadeMenu/menuOpened address:city',
  ])
  unmount()

  const other = createApp({ devTools: true }).store
  renderInStore(<CascadeForm cascade={createAddress().address} initialValues={AUSTIN} />, other)
  await expectShown(['United States', 'Texas', 'Austin'])
  const exported = {
    ...history,
    actionsById,
    stagedActionIds: shownIds,
    currentStateIndex: shownIds.length - 1,
    computedStates: [],
  }
  await act(
    async () =>
      void other.liftedStore.dispatch(ActionCreators.importState(JSON.parse(JSON.stringify(exported)))),
  )
  await expectShown(['United States', 'Texas', 'Dallas'])
  expect([expanded(), optionTexts()]).toEqual([
    [false, false, true],
    ['Austin', 'Dallas'],
  ])
})
