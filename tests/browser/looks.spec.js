import { skipWithout } from './support/driverLimits.js'
import { expect, test } from './support/test.js'

const open = (stage) => stage.combobox.press('ArrowDown')
const search = (text) => (stage) => stage.combobox.fill(text)
const MANY = { multiple: true, searchable: true, clearable: true, defaultValue: ['apple', 'kiwi'] }
const LOW = '#root { position: fixed; bottom: 100px; right: -60px; width: 320px }'

const states = {
  'open, with groups': ['Field', { grouped: true, defaultValue: 'banana', allLabel: 'All' }, open],
  'chips at the maximum': ['Field', { ...MANY, max: 2, selectAll: true }, open],
  'matches and Create': ['Field', { searchable: true, creates: true }, search('ap')],
  'no matches': ['Field', { searchable: true }, search('zz')],
  windowed: ['Field', { rows: 5000, defaultValue: 500 }, open],
  loading: ['Field', { held: true }, open],
  failed: ['Field', { held: true }, (stage) => open(stage).then(() => stage.reply('fruit', 'Down'))],
  'blocked and required': ['Address', {}, (stage) => stage.button('Submit').press('Enter')],
  'failed level': [
    'Address',
    { held: true, initialValues: { country: 'CH' } },
    (stage) => stage.reply('CH', 'Down'),
  ],
  'read-only and disabled': [
    'Order',
    { country: { readOnly: true }, regions: { disabled: true, defaultValue: ['BE'] } },
  ],
  menu: ['MenuButton', {}, (stage) => stage.button('Actions').press('Enter')],
}

for (const [name, [scene, props, act]] of Object.entries(states)) {
  test(`axe finds nothing, light or dark: ${name}`, async ({ stage }) => {
    await stage.show(scene, props)
    await act?.(stage)
    for (const colorScheme of ['light', 'dark']) {
      await stage.setColorScheme(colorScheme)
      await stage.expectNoAxeViolations()
    }
  })
}

test('the list flips and shifts to stay in view, and keeps its side while a search shortens it', async ({
  stage,
}) => {
  await stage.show('Field', { searchable: true }, { css: LOW })
  await open(stage)
  await expect(stage.popup).toHaveAttribute('data-side', 'top')
  await expect(stage.popup).toBeInViewport({ ratio: 0.99 })
  await stage.type('kiwi')
  const { y } = await stage.page.locator('.cascade-control').boundingBox()
  await expect.poll(() => stage.popup.boundingBox().then((box) => Math.round(y - box.y - box.height))).toBe(4)
})

test('the list follows its field as the page scrolls and resizes', async ({ stage }) => {
  await stage.show('Field', {}, { css: '#root { margin: 200px auto 2000px }' })
  await open(stage)
  const offset = async () => {
    const [field, popup] = [
      await stage.page.locator('.cascade-control').boundingBox(),
      await stage.popup.boundingBox(),
    ]
    return [Math.abs(popup.x - field.x), popup.y - field.y - field.height].map(Math.floor)
  }
  await stage.page.evaluate(() => scrollTo(0, 150))
  await expect.poll(offset).toEqual([0, 4])
  await stage.page.setViewportSize({ width: 700, height: 400 })
  await expect.poll(offset).toEqual([0, 4])
  await expect(stage.popup).toBeInViewport({ ratio: 0.99 })
})

test('a list that grows as its rows arrive moves to the side with room', async ({ stage }) => {
  await stage.show('Field', { held: true }, { css: LOW })
  await open(stage)
  await expect(stage.popup).toHaveAttribute('data-side', 'bottom')
  await stage.reply('fruit')
  await expect(stage.popup).toHaveAttribute('data-side', 'top')
  await expect(stage.list).toHaveCSS('height', '320px')
})

for (const variant of ['finished', 'written-out parts']) {
  test(`CSS can animate the list out, with its rows, ${variant}`, async ({ stage }) => {
    const css = '.cascade-popup[data-closing] { animation: out 60s } @keyframes out { to { opacity: 0 } }'
    await stage.show('Field', { variant }, { css })
    await open(stage)
    await stage.press('Escape')
    await expect(stage.page.locator('[data-closing][inert] [role=option]')).toHaveCount(16)
    await stage.press('Enter')
    await stage.option('Date').click()
    await stage.popup.evaluate((popup) => popup.getAnimations()[0].finish())
    await expect(stage.popup).toHaveCount(0)
  })
}

test('right to left, the list starts at the right edge', async ({ stage }) => {
  await stage.show('Field', {}, { dir: 'rtl', css: '.cascade-field { width: 100px }' })
  await open(stage)
  const [field, popup] = [
    await stage.page.locator('.cascade-control').boundingBox(),
    await stage.popup.boundingBox(),
  ]
  expect(popup.width).toBeGreaterThan(field.width)
  expect(popup.x + popup.width).toBeCloseTo(field.x + field.width, 0)
})

test('in forced colours the highlight is an outline, and with reduced motion nothing moves', async ({
  stage,
}) => {
  skipWithout('mediaFeatures')
  await stage.page.emulateMedia({ forcedColors: 'active', reducedMotion: 'reduce' })
  await stage.show('Field', { held: true })
  await open(stage)
  await expect(stage.page.locator('.cascade-control')).toHaveAttribute('data-loading')
  expect(await stage.page.evaluate(() => document.getAnimations().length)).toBe(0)
  await stage.reply('fruit')
  await expect(stage.option('Apple')).toHaveCSS('outline-style', 'solid')
  await expect(stage.option('Apricot')).toHaveCSS('outline-style', 'none')
})

for (const [name, viewport, css] of [
  ['a page zoomed to 400%', { width: 320, height: 256 }, ''],
  ['text at 200%', { width: 500, height: 700 }, ':root { font-size: 200% }'],
]) {
  test(`everything can be reached with ${name}`, async ({ stage }) => {
    if (viewport.width < 500) skipWithout('narrowWindow')
    await stage.page.setViewportSize(viewport)
    await stage.show('Field', { rows: 5000, defaultValue: 500 }, { css })
    await open(stage)
    await stage.expectActive('Row 500')
    await stage.press('End')
    await stage.expectActive('Row 5000')
    await expect(stage.popup).toBeInViewport({ ratio: 0.99 })
    expect(await stage.page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      viewport.width,
    )
  })
}

test('targets are 44 px on a coarse pointer', async ({ phone }) => {
  const smallest = () =>
    phone.page
      .locator('[class^=cascade]:is(button, [role*=option], [role=combobox], [role*=menuitem])')
      .evaluateAll((targets) =>
        Math.min(...targets.flatMap((target) => [target.offsetWidth, target.offsetHeight])),
      )
  await phone.show('Field', MANY)
  await phone.combobox.tap()
  await expect(phone.list).toBeVisible()
  expect(await smallest()).toBe(44)
  await phone.show('NestedMenu')
  await phone.button('View').tap()
  await expect(phone.menu).toBeVisible()
  expect(await smallest()).toBe(44)
})

test("the app's weakest selector and its custom properties win", async ({ stage }) => {
  const css = `:where([role=option]) { background: rgb(1, 2, 3) } body { --cascade-accent: rgb(4, 5, 6) }`
  await stage.show('Field', { defaultValue: 'apple' }, { css })
  await open(stage)
  await expect(stage.option('Apple')).toHaveCSS('background-color', 'rgb(1, 2, 3)')
  await expect(stage.option('Apple')).toHaveCSS('color', 'rgb(4, 5, 6)')
})

test('without the stylesheet the list floats, windows and can be used', async ({ stage }) => {
  await stage.show('Field', { rows: 5000, defaultValue: 500, name: 'fruit' }, { unstyled: true })
  const before = await stage.button('After').boundingBox()
  await stage.combobox.click()
  await stage.expectActive('Row 500')
  expect(await stage.button('After').boundingBox()).toEqual(before)
  expect(await stage.role('option').count()).toBeLessThan(60)
  await expect(stage.page.locator('[name=fruit]')).toHaveCSS('width', '1px')
  await stage.option('Row 499').click()
  await stage.expectCalls('499')
})

test('the policy that every scene runs under refuses inline styles', async ({ stage }) => {
  await stage.page.evaluate(() => document.createElement('p').setAttribute('style', 'color: red'))
  // The page reports it and so does the browser, in either order. WebKit's driver does not pass the browser's on.
  const expected = stage.engine === 'webkit' ? 1 : 2
  const complaints = []
  await expect.poll(async () => complaints.push(...(await stage.takeComplaints()))).toBe(expected)
  expect(complaints).toContain('Content Security Policy: style-src-attr')
})

const FITTING = '#root { display: block; inline-size: fit-content } #root > button { display: none }'
for (const [name, css, least, most] of [
  ['a flex row', '#root { display: flex; max-inline-size: none }', 200, 260],
  ['a box that fits its content', FITTING, 200, 260],
  ['a narrow box that fits its content', `${FITTING} main { inline-size: 120px }`, 120, 120],
])
  test(`in ${name}, a field has room for its value, and no message widens it`, async ({ stage }) => {
    const error = 'This is a message which is a good deal longer than the field is wide'
    for (const searchable of [true, false]) {
      await stage.show('Field', { searchable, defaultValue: 'banana', error }, { css })
      const { width } = await stage.page.locator('.cascade-control').boundingBox()
      expect(width).toBeGreaterThanOrEqual(least)
      expect(width).toBeLessThanOrEqual(most)
    }
  })

const widthOf = async (locator) => Math.round((await locator.boundingBox()).width)
const triggerOf = (width, css = '') => ({
  unstyled: true,
  css: `.trigger { box-sizing: border-box; width: ${width}px } ${css}`,
})

test('without the stylesheet, a list built from parts is as wide as its trigger', async ({ stage }) => {
  for (const props of [{}, { rows: 5000 }, { searchable: true }]) {
    await stage.show('WideTrigger', props, triggerOf(300))
    await open(stage)
    expect([await widthOf(stage.popup), await widthOf(stage.list)]).toEqual([300, 300])
  }
  await stage.combobox.evaluate(({ style }) => (style.width = '260px'))
  await expect.poll(() => widthOf(stage.list)).toBe(260)
})

test("without the stylesheet, long rows widen a list, and the app's own widths hold", async ({ stage }) => {
  await stage.show('WideTrigger', { label: 'A row with a long label' }, triggerOf(40))
  await open(stage)
  expect(await widthOf(stage.list)).toBeGreaterThan(120)
  for (const [css, part, width] of [
    ['.cascade-popup { box-sizing: border-box; width: 150px }', 'popup', 150],
    ['.cascade-popup { max-width: 160px }', 'popup', 160],
    ['.list { width: 170px }', 'list', 170],
    ['.cascade-popup { padding: 8px; border: 2px solid }', 'list', 280],
  ]) {
    await stage.show('WideTrigger', {}, triggerOf(300, css))
    await open(stage)
    expect(await widthOf(stage[part]), css).toBe(width)
  }
})

test('a rendered value that is too long is centred in its field, and ends in an ellipsis', async ({
  stage,
}) => {
  await stage.show('LongValue')
  const value = stage.page.locator('.cascade-value')
  const [inner, outer] = [
    await value.boundingBox(),
    await stage.page.locator('.cascade-control').boundingBox(),
  ]
  expect(Math.abs(inner.y + inner.height / 2 - outer.y - outer.height / 2)).toBeLessThan(1)
  expect(inner.x + inner.width).toBeLessThan(outer.x + outer.width)
  // A flex box draws no ellipsis.
  await expect(value).toHaveCSS('display', 'block')
  await expect(value).toHaveCSS('text-overflow', 'ellipsis')
})

test('on a coarse pointer, the chip that counts the rest is as tall as the others', async ({ phone }) => {
  await phone.show('Field', { ...MANY, maxChips: 1 })
  const heights = await phone.page
    .locator('.cascade-chip')
    .evaluateAll((chips) => chips.map((chip) => chip.offsetHeight))
  expect(heights).toEqual([44, 44])
})

test('a list that outgrows its room changes side and height, and raises no error', async ({ stage }) => {
  await stage.show('Field', { rows: 2 }, { css: '#root { position: fixed; bottom: 140px }' })
  await open(stage)
  await expect(stage.popup).toHaveAttribute('data-side', 'bottom')
  // As when the rows' images arrive, once the list has settled.
  await stage.page.evaluate(async () => {
    for (let frames = 0; frames < 4; frames++) await new Promise(requestAnimationFrame)
    for (const row of document.querySelectorAll('[role=option]')) row.style.height = '120px'
  })
  await expect(stage.popup).toHaveAttribute('data-side', 'top')
  await expect(stage.popup).toBeInViewport({ ratio: 0.99 })
})

/** For each text on show that has one of these words, whether the word is drawn from left to right. */
function readDirections() {
  const walker = document.createTreeWalker(document.getElementById('root'), NodeFilter.SHOW_TEXT)
  const directions = []
  for (let node; (node = walker.nextNode());) {
    const at = node.data.search(/Cork|available/)
    if (at < 0) continue
    const [first, last] = [at, at + 3].map((offset) => {
      const range = new Range()
      range.setStart(node, offset)
      range.setEnd(node, offset + 1)
      return range.getBoundingClientRect().left
    })
    directions.push(first < last)
  }
  return directions
}

for (const [name, label] of [
  ['an override', 'Old\u202Etown'],
  ['an override that ends an isolate', '\u2069Old\u202Etown'],
  ['an override that starts an isolate', 'Old\u202Eto\u2066wn'],
])
  for (const unstyled of [false, true])
    test(`${name} in a label turns no other text round; unstyled: ${unstyled}`, async ({ stage }) => {
      await stage.show('BesideLabel', { label }, { unstyled, css: '#root { max-inline-size: none }' })
      await stage.role('combobox', 'Search').focus()
      await stage.type('old')
      await expect.poll(() => stage.page.evaluate(readDirections)).toEqual([true, true, true, true])
    })
