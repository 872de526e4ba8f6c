import { act, cleanup, fireEvent, screen } from '@testing-library/react'
import fc from 'fast-check'
import { cascadeReducers, menuSlice } from 'redux-cascade'
import { watchOutside } from 'redux-cascade/outside'
import { Menu } from 'redux-cascade/react'
import { expect, test, vi } from 'vitest'
import { renderInStore } from '../support/page'

const seed = 20261221
const { menuOpened, menuClosed } = menuSlice.actions

function press(element, releasedOn = element) {
  for (const type of ['pointerDown', 'mouseDown']) fireEvent[type](element, { detail: 1 })
  for (const type of ['pointerUp', 'mouseUp']) fireEvent[type](releasedOn, { detail: 1 })
  fireEvent.click(element === releasedOn ? element : document.body, { detail: 1 })
}

/** Counts the listeners that are added to the document from now on. */
function trackListeners() {
  const live = new Map()
  const listenersOf = (type) => live.get(type) ?? live.set(type, new Set()).get(type)
  for (const [method, change] of [
    ['addEventListener', 'add'],
    ['removeEventListener', 'delete'],
  ]) {
    vi.spyOn(document, method).mockImplementation(function (type, listener, options) {
      // React and user-event keep these of their own.
      if (!['selectionchange', 'focus', 'blur'].includes(type)) listenersOf(type)[change](listener)
      EventTarget.prototype[method].call(this, type, listener, options)
    })
  }
  return () => Math.max(0, ...[...live.values()].map(({ size }) => size))
}

test('nested menus agree with a plain model: the open ones are a chain from a root', () => {
  const mostListeners = trackListeners()
  // Each menu's parent is an earlier menu, or none.
  const forest = fc
    .array(fc.nat(), { minLength: 2, maxLength: 6 })
    .map((picks) => picks.map((pick, index) => (pick % (index + 1)) - 1))
  const step = fc.tuple(
    fc.constantFrom('trigger', 'trigger', 'trigger', 'panel', 'page', 'escape', 'open', 'close'),
    fc.nat(),
  )

  fc.assert(
    fc.property(forest, fc.array(step, { minLength: 5, maxLength: 20 }), (parents, steps) => {
      const name = (index) => `menu${index}`
      const chainTo = (index) => (index < 0 ? [] : [...chainTo(parents[index]), index])
      const childrenOf = (parent) => [...parents.keys()].filter((index) => parents[index] === parent)
      const menusIn = (parent) =>
        childrenOf(parent).map((index) => (
          <Menu key={index} id={name(index)} label={name(index)}>
            <p data-testid={name(index)} />
            {menusIn(index)}
          </Menu>
        ))
      const { store } = renderInStore(menusIn(-1))
      const dispatch = vi.spyOn(store, 'dispatch')
      let open = []

      try {
        for (const [kind, pick] of steps) {
          const among = (indexes) => indexes[pick % indexes.length]
          const reachable = among([-1, ...open].flatMap(childrenOf))
          const parent = parents[reachable]
          if (kind === 'trigger') {
            press(document.getElementById(name(reachable)))
            open = chainTo(open.includes(reachable) ? parent : reachable)
          } else if (kind === 'open') {
            act(() => void store.dispatch(menuOpened({ id: name(reachable), parent: name(parent) })))
            if (!open.includes(reachable)) open = chainTo(reachable)
          } else if (kind === 'close') {
            act(() => void store.dispatch(menuClosed({ id: name(reachable) })))
            if (open.includes(reachable)) open = chainTo(parent)
          } else if (kind === 'escape') {
            fireEvent.keyDown(document.activeElement, { key: 'Escape' })
            open = open.slice(0, -1)
          } else {
            const inside = kind === 'panel' && open.length ? among(open) : -1
            press(inside < 0 ? document.body : screen.getByTestId(name(inside)))
            open = chainTo(inside)
          }

          const { cascadeMenu } = store.getState()
          expect(cascadeMenu.open.map(({ id }) => id)).toEqual(open.map(name))
          expect(screen.queryAllByTestId(/menu/).map(({ dataset }) => dataset.testid)).toEqual(open.map(name))
          expect(mostListeners()).toBe(open.length ? 1 : 0)
          const log = JSON.parse(JSON.stringify(dispatch.mock.calls.map(([action]) => action)))
          expect(log.reduce(cascadeReducers.cascadeMenu, menuSlice.getInitialState())).toEqual(cascadeMenu)
        }
      } finally {
        cleanup()
      }
    }),
    { seed, numRuns: 40 },
  )
})

test('layers agree with a plain model: from the top, as far as the first modal one', () => {
  const mostListeners = trackListeners()
  const rules = fc.record({
    escape: fc.boolean(),
    modal: fc.boolean(),
    once: fc.boolean(),
    mouse: fc.constantFrom('press', 'release', false),
  })
  const step = fc.tuple(fc.constantFrom('add', 'add', 'remove', 'press', 'drag', 'escape'), fc.nat(), rules)

  fc.assert(
    fc.property(fc.array(step, { maxLength: 25 }), (steps) => {
      let layers = []
      for (const [kind, pick, options] of steps) {
        const calls = []
        const picked = layers[pick % (layers.length + 1)]
        const modal = layers.findIndex((layer) => layer.modal)
        const reached = modal < 0 ? layers : layers.slice(0, modal + 1)
        for (const layer of layers) layer.onDismiss = () => calls.push(layer)
        let expected = []

        if (kind === 'add') {
          const layer = { ...options, element: document.body.appendChild(document.createElement('div')) }
          layer.stop = watchOutside(layer.element, () => layer.onDismiss(), options)
          layers = [layer, ...layers]
        } else if (kind === 'remove') {
          picked?.stop()
          layers = layers.filter((layer) => layer !== picked)
        } else if (kind === 'escape') {
          fireEvent.keyDown(document.body, { key: 'Escape' })
          expected = reached.filter((layer) => layer.escape).slice(0, 1)
        } else {
          const last = kind === 'drag' ? layers[(pick >> 4) % (layers.length + 1)] : picked
          press(picked?.element ?? document.body, last?.element ?? document.body)
          const missed = reached.filter((layer) => layer !== picked)
          expected = [
            ...missed.filter((layer) => layer.mouse === 'press'),
            ...missed.filter((layer) => layer.mouse === 'release' && layer !== last),
          ]
        }

        expect(calls).toEqual(expected)
        layers = layers.filter((layer) => !(layer.once && calls.includes(layer)))
        expect(mostListeners()).toBe(layers.length ? 1 : 0)
      }
      for (const layer of layers) layer.stop()
      document.body.replaceChildren()
    }),
    { seed, numRuns: 200 },
  )
})
