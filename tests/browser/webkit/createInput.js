/** WebDriver's code points for the keys that type no character. */
const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  Space: '\uE00D',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  F10: '\uE03A',
}

export const POINTER_AWAY = ['mousemove', 9999, 9999]

function keyAction(type, key) {
  const value = KEYS[key] ?? key
  if (value.length > 1) throw new Error(`The key ${key} is not in the table of tests/browser/webkit.`)
  return { type, value }
}

const strike = (keys) => [
  ...keys.map((key) => keyAction('keyDown', key)),
  ...keys.toReversed().map((key) => keyAction('keyUp', key)),
]

/** Playwright's `keyboard` and `mouse`, as WebDriver actions. */
export function createInput(send, xdotool) {
  const perform = (type, actions) => send('POST', '/actions', { actions: [{ type, id: type, actions }] })
  let at = { x: 0, y: 0 }

  const keyboard = {
    down: (key) => perform('key', [keyAction('keyDown', key)]),
    up: (key) => perform('key', [keyAction('keyUp', key)]),
    press: (chord) => perform('key', strike(chord.split('+'))),
    type: (text) =>
      perform(
        'key',
        [...text].flatMap((character) => strike([character])),
      ),
  }

  /** The driver never releases the right button, so the screen's own pointer presses it, and goes out of the way again. */
  async function rightClick(x, y) {
    const outer = await send('GET', '/window/rect')
    const pageHeight = await send('POST', '/execute/sync', { script: 'return innerHeight', args: [] })
    const point = [outer.x + x, outer.y + outer.height - pageHeight + y].map(Math.round)
    await xdotool('mousemove', ...point, 'click', 3, ...POINTER_AWAY)
  }

  const mouse = {
    async move(x, y, { steps = 1 } = {}) {
      const from = at
      for (let step = 1; step <= steps; step++) {
        const along = (start, end) => Math.round(start + ((end - start) * step) / steps)
        at = { x: along(from.x, x), y: along(from.y, y) }
        await perform('pointer', [{ type: 'pointerMove', duration: 0, ...at }])
      }
    },
    down: () => perform('pointer', [{ type: 'pointerDown', button: 0 }]),
    up: () => perform('pointer', [{ type: 'pointerUp', button: 0 }]),
    async click(x, y, { button, clickCount = 1 } = {}) {
      if (button === 'right') return rightClick(x, y)
      await mouse.move(x, y)
      if (clickCount === 1) return mouse.down().then(mouse.up)
      // In one request: on a busy machine, separate ones come too far apart for a double click.
      const click = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }))
      await perform('pointer', Array(clickCount).fill(click).flat())
    },
    async wheel(deltaX, deltaY) {
      await perform('wheel', [{ type: 'scroll', deltaX, deltaY, ...at }])
      // The driver sends only what differs from its last scroll, until it is told to forget that.
      await send('DELETE', '/actions')
    },
  }
  return { keyboard, mouse }
}
