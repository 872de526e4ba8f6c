import { expect, test } from './support/test.js'

const MIDDLE = '#root { margin: 300px 400px; inline-size: 100px }'

/** How far each of the popup's edges, and its middle, lie from its field's, in whole pixels. */
const gapsOf = (stage) =>
  stage.popup.evaluate((element) => {
    const popup = element.getBoundingClientRect()
    const field = document.querySelector('.cascade-control').getBoundingClientRect()
    const gaps = {
      below: popup.top - field.bottom,
      above: field.top - popup.bottom,
      after: popup.left - field.right,
      before: field.left - popup.right,
      left: popup.left - field.left,
      right: popup.right - field.right,
      middle: (popup.left + popup.right - field.left - field.right) / 2,
    }
    return Object.fromEntries(Object.entries(gaps).map(([name, gap]) => [name, Math.round(gap) || 0]))
  })

const expectGaps = (stage, gaps, message) => expect.poll(() => gapsOf(stage), message).toMatchObject(gaps)

async function open(stage, props, look) {
  await stage.show('Field', { rows: 3, ...props }, look)
  await stage.combobox.press('ArrowDown')
  await expect(stage.popup).toHaveAttribute('data-side')
}

const restyle = (stage, selector, style) =>
  stage.page.locator(selector).evaluate((element, style) => void Object.assign(element.style, style), style)

test('each placement is where its name says, in both directions', async ({ stage }) => {
  for (const [placement, dir, gaps] of [
    ['bottom', 'ltr', { below: 4, middle: 0 }],
    ['bottom-end', 'ltr', { below: 4, right: 0 }],
    ['bottom-end', 'rtl', { below: 4, left: 0 }],
    ['top-start', 'ltr', { above: 4, left: 0 }],
    ['top-start', 'rtl', { above: 4, right: 0 }],
    ['inline-end', 'ltr', { after: 4 }],
    ['inline-end', 'rtl', { before: 4 }],
  ]) {
    await open(stage, { placement }, { dir, css: MIDDLE })
    await expectGaps(stage, gaps, `${placement}, ${dir}`)
  }
})

test("at the window's edge, a list lines up with its field's other edge, or changes sides", async ({
  stage,
}) => {
  const css = '#root { position: fixed; top: 100px; right: 20px; inline-size: 100px }'
  await open(stage, {}, { css })
  await expectGaps(stage, { below: 4, right: 0 })
  await open(stage, { placement: 'inline-end' }, { css })
  await expectGaps(stage, { before: 4 })
})

test('a list follows a field that the layout moves', async ({ stage }) => {
  await open(stage, {}, { css: MIDDLE })
  for (const paddingTop of ['30px', '32px', '']) {
    await restyle(stage, 'main', { paddingTop })
    await expectGaps(stage, { below: 4, left: 0 })
  }
})

test('a list hides while its field is scrolled out of its box, and comes back with it', async ({ stage }) => {
  const css =
    '#root { margin-top: 200px; block-size: 120px; overflow: auto } #root::after { content: ""; height: 600px }'
  await open(stage, {}, { css })
  const scrollTo = (top) =>
    stage.page.locator('#root').evaluate((root, top) => void (root.scrollTop = top), top)
  await scrollTo(180)
  await expect(stage.popup).toHaveCSS('clip-path', 'inset(50%)')
  await scrollTo(10)
  await expect(stage.popup).toHaveCSS('clip-path', 'none')
  await expectGaps(stage, { below: 4, left: 0 })
})

test("the app's own transform of a popup is added to its place", async ({ stage }) => {
  await open(stage, {}, { css: `${MIDDLE} .cascade-popup { transform: translateY(10px) }` })
  await expectGaps(stage, { below: 14, left: 0 })
  const growing = '.cascade-popup { animation: grow 60s } @keyframes grow { from { transform: scale(0.5) } }'
  await open(stage, { placement: 'top-end' }, { css: MIDDLE + growing })
  await stage.popup.evaluate((popup) => popup.getAnimations()[0].finish())
  await expectGaps(stage, { above: 4, right: 0 })
})

test('a list whose position the app animates comes to rest at its field', async ({ stage }) => {
  await open(stage, {}, { css: `${MIDDLE} .cascade-popup { transition: all 60s }` })
  await restyle(stage, 'main', { paddingTop: '30px' })
  await stage.popup.evaluate(async (popup) => {
    for (let frames = 0; frames < 4; frames++) await new Promise(requestAnimationFrame)
    for (const animation of popup.getAnimations()) animation.finish()
  })
  await expectGaps(stage, { below: 4, left: 0 })
})

test('a list keeps to its field under CSS zoom', async ({ stage }) => {
  await open(stage, {}, { css: '#root { zoom: 1.5; margin: 100px }' })
  await expectGaps(stage, { below: 4, left: 0 })
})

test('on a pinched page, a list stays in what is in view', async ({ phone }) => {
  await open(phone, { rows: 50 }, {})
  await phone.devTools.send('Emulation.setPageScaleFactor', { pageScaleFactor: 2 })
  const overhang = () =>
    phone.popup.evaluate(
      (popup) => popup.getBoundingClientRect().bottom - visualViewport.offsetTop - visualViewport.height,
    )
  await expect.poll(async () => Math.round(await overhang())).toBe(-8)
  await phone.devTools.send('Emulation.setPageScaleFactor', { pageScaleFactor: 1 })
})

const LONG_LABELS = [1, 2, 3, 4, 5, 6].map((number) => `A label that is wider than half a phone ${number}`)

/** Whether the highlighted row is whole, in what can be seen of the page and of its list. */
const isReadable = (stage) =>
  stage.page.locator('[data-highlighted], [role=menuitem]:focus').evaluate((row) => {
    const { left, top, right, bottom } = row.getBoundingClientRect()
    const { offsetLeft, offsetTop, width, height } = visualViewport
    const isUncovered = (y) => row.contains(document.elementFromPoint((left + right) / 2, y))
    const popup = row.closest('.cascade-popup').getBoundingClientRect()
    return (
      left >= Math.max(offsetLeft, popup.left) &&
      right <= Math.min(offsetLeft + width, popup.right) &&
      top >= offsetTop &&
      bottom <= offsetTop + height &&
      isUncovered(top + 2) &&
      isUncovered(bottom - 2)
    )
  })

async function expectReadableEnds(stage) {
  for (const key of ['End', 'Home']) {
    await stage.press(key)
    await expect.poll(() => isReadable(stage), key).toBe(true)
  }
}

test.describe('pinched to twice the size', () => {
  const pinch = (phone, pageScaleFactor) =>
    phone.devTools.send('Emulation.setPageScaleFactor', { pageScaleFactor })
  const viewOf = (phone) => phone.page.evaluate(() => [visualViewport.offsetLeft, visualViewport.offsetTop])
  test.afterEach(({ phone }) => pinch(phone, 1))

  for (const [name, scene, props, look] of [
    ['a list', 'Field', { options: LONG_LABELS, defaultValue: LONG_LABELS[1] }],
    ['a bare list', 'Field', { options: LONG_LABELS }, { unstyled: true }],
    ["a picker's steps", 'Picker', {}],
    ["a picker's columns", 'Picker', { layout: 'columns' }],
    ['a menu', 'MenuButton', { items: LONG_LABELS.map((label) => ({ label })) }],
  ])
    test(`${name} can be read whole, and the view stays at its field`, async ({ phone }) => {
      await phone.show(scene, props, { css: '#root { margin: 400px 0 0 40px }', ...look })
      const trigger = phone.page.locator('[aria-haspopup]')
      await pinch(phone, 2)
      await trigger.evaluate((element) => element.scrollIntoView({ block: 'center', inline: 'start' }))
      await trigger.focus()
      const view = await viewOf(phone)
      await phone.press('ArrowDown')
      await expectReadableEnds(phone)
      expect(await viewOf(phone)).toEqual(view)
      const pinched = await phone.popup.evaluate((popup) => popup.offsetWidth)
      await pinch(phone, 1)
      await expect.poll(() => phone.popup.evaluate((popup) => popup.offsetWidth)).toBeGreaterThan(pinched)
    })
})

for (const [name, scene, props] of [
  ['a list', 'Field', { options: LONG_LABELS }],
  ['a picker', 'Picker', { config: { multiple: true } }],
])
  test(`in a view of 320 by 200, ${name} can be read whole beside its field`, async ({ stage }) => {
    // WebKit's window cannot be so narrow.
    await stage.page.setViewportSize({ width: stage.engine === 'webkit' ? 450 : 320, height: 200 })
    const css = 'body { block-size: 900px } .cascade-field { position: fixed; inset: 56px 0 auto }'
    await stage.show(scene, props, { css })
    await stage.combobox.press('ArrowDown')
    await expectReadableEnds(stage)
    await expect(stage.popup).toBeInViewport({ ratio: 0.99 })
    const { above, below } = await gapsOf(stage)
    expect(Math.max(above, below)).toBe(4)
  })

test('a list lies over a field that leaves it no room', async ({ stage }) => {
  await open(stage, {}, { css: '.cascade-control { position: fixed; inset: 10px auto; inline-size: 200px }' })
  await expectReadableEnds(stage)
})

const SETTLING = `.cascade-popup { animation: settle 50ms both }
  @keyframes settle { from { transform: scale(0.9) } to { transform: scale(1) } }`

for (const zoomed of [':root', '#root'])
  test(`a list whose animation leaves a transform keeps to its field, with zoom on ${zoomed}`, async ({
    stage,
  }) => {
    const css = `${zoomed} { zoom: 1.25 } ${SETTLING}`
    await open(stage, {}, { css: `${css} #root { margin: 100px }` })
    await expectGaps(stage, { below: 4, left: 0 })
    await open(
      stage,
      {},
      { css: `${css} #root { position: fixed; inset: auto 20px 20px auto; width: 100px }` },
    )
    await expectGaps(stage, { above: 4, right: 0 })
  })

test('a list that is left with a transform keeps to its field on a page that is scrolled sideways', async ({
  stage,
}) => {
  await open(stage, {}, { css: `${MIDDLE} ${SETTLING} body { position: relative; inline-size: 3000px }` })
  await stage.page.evaluate(() => scrollTo(200, 0))
  await expectGaps(stage, { below: 4, left: 0 })
})

for (const [name, motion] of [
  ['at rest', ''],
  ['left with a transform', SETTLING],
])
  test(`beside a scrollbar or its gutter on the left, a list ${name} follows small shifts`, async ({
    stage,
  }) => {
    const css = `:root { overflow-y: scroll; scrollbar-gutter: stable both-edges } #root { margin: 100px } ${motion}`
    await open(stage, {}, { css, dir: 'rtl' })
    for (const translate of ['8px', '', '-8px', '-6px', '']) {
      await restyle(stage, 'main', { translate })
      await expectGaps(stage, { below: 4, right: 0 }, translate)
    }
  })

test('in a frame whose scrollbar is on the left, a list follows small shifts', async ({ stage }) => {
  await stage.show('InOwnFrame', {}, { css: 'iframe { inline-size: 700px; block-size: 400px }' })
  const frame = stage.page.getByTitle('Frame').contentFrame()
  const field = frame.getByRole('combobox')
  await field.evaluate((field) => {
    field.ownerDocument.dir = 'rtl'
    field.ownerDocument.body.style.cssText = 'height: 2000px; margin: 50px'
    field.style.width = '400px'
  })
  await field.click()
  const offset = () =>
    field.evaluate((field) => {
      const [popup, control] = ['.cascade-popup', '.cascade-control'].map((part) =>
        field.ownerDocument.querySelector(part).getBoundingClientRect(),
      )
      return Math.round(Math.abs(popup.right - control.right))
    })
  for (const transform of ['', 'scale(1)'])
    for (const shift of ['8px', '0px', '-8px', '0px']) {
      await field.evaluate(
        ({ ownerDocument: page }, [transform, shift]) => {
          page.querySelector('.cascade-popup').style.transform = transform
          page.body.style.translate = shift
        },
        [transform, shift],
      )
      await expect.poll(offset, `${transform} ${shift}`).toBe(0)
    }
})
