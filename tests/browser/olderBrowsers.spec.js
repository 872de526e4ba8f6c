// A browser from before popovers, `:has()`, `color-mix()` and `light-dark()`, simulated by taking them away.
import { readFileSync } from 'node:fs'
import { expectWhollyInView } from './support/longList.js'
import { expect, test } from './support/test.js'

const source = readFileSync(new URL('../../src/styles.css', import.meta.url), 'utf8')
// An engine treats a name that it does not know as an older one treats the real name.
const css = source.replace(/\b(has|dir|color-mix|light-dark)\(/g, 'unknown-$1(')
const show = (stage, scene, props, look) => stage.show(scene, props, { unstyled: true, css, ...look })

const SET_ASIDE = ['popover', 'showPopover', 'inert']

test.beforeEach(({ stage }) =>
  stage.page.evaluate((names) => {
    window.setAside = Object.getOwnPropertyDescriptors(HTMLElement.prototype)
    for (const name of names) delete HTMLElement.prototype[name]
  }, SET_ASIDE),
)
test.afterEach(({ stage }) =>
  stage.page.evaluate((names) => {
    for (const name of names) Object.defineProperty(HTMLElement.prototype, name, window.setAside[name])
  }, SET_ASIDE),
)

/** The contrast of an element's text with the page, by the formula of WCAG. */
const contrastOf = (locator) =>
  locator.evaluate((element) => {
    function luminance(colour) {
      const [red, green, blue] = colour
        .match(/[\d.]+/g)
        .map((channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4)
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    }
    const text = luminance(getComputedStyle(element).color)
    const page = luminance(getComputedStyle(document.documentElement).backgroundColor)
    return Math.max(text / page, page / text)
  })

test('the stylesheet nests no rule in a style rule', async ({ stage }) => {
  const nesting = await stage.page.evaluate((source) => {
    const sheet = new CSSStyleSheet()
    sheet.replaceSync(source)
    const within = ({ cssRules = [] }) => [...cssRules].flatMap((rule) => [rule, ...within(rule)])
    return within(sheet).flatMap((rule) =>
      rule.selectorText && rule.cssRules.length ? rule.selectorText : [],
    )
  }, source)
  expect(nesting).toEqual([])
})

for (const scheme of ['light', 'dark']) {
  test(`a field can be read and used, ${scheme}`, async ({ stage }) => {
    await stage.setColorScheme(scheme)
    await show(stage, 'Field', {
      searchable: true,
      clearable: true,
      defaultValue: 'banana',
      error: 'Too ripe',
    })
    await stage.combobox.press('ArrowDown')
    await stage.expectActive('Banana')
    expect(await stage.popup.getAttribute('popover')).toBe(null)
    await expect(stage.option('Banana')).not.toHaveCSS('box-shadow', 'none')
    await expect(stage.popup).toHaveCSS('border-top-width', '1px')
    await expect(stage.popup).toHaveCSS('background-color', /^rgb\(/)
    for (const part of ['.cascade-label', '.cascade-message', '[data-selected]'])
      expect(await contrastOf(stage.page.locator(part)), part).toBeGreaterThan(3.5)

    const [input, cross] = [
      await stage.combobox.boundingBox(),
      await stage.button('Clear Fruit').boundingBox(),
    ]
    expect(cross.x).toBeGreaterThanOrEqual(input.x + input.width - 1)
    await stage.option('Date').click()
    await stage.button('Clear Fruit').click()
    await stage.expectCalls('"date"', 'null')
  })
}

test('the arrow changes sides, right to left', async ({ stage }) => {
  await show(stage, 'Field', {}, { dir: 'rtl' })
  await expect(stage.page.locator('.cascade-control')).toHaveCSS('background-position', /^(left )?12px/)
})

test('a list shows whole in a modal dialog', async ({ stage }) => {
  await show(stage, 'InDialog')
  await stage.combobox.press('End')
  await stage.expectActive('Huge')
  await stage.option('Huge').click()
  await expect(stage.combobox).toHaveText('Huge')
})

test('a list keeps to its field, and to the room that it has, in a box that is transformed and cuts it off', async ({
  stage,
}) => {
  const box = '#root { transform: translate(90px, 40px); overflow: hidden; padding: 260px 20px 20px }'
  await show(stage, 'Field', {}, { css: css + box })
  await stage.combobox.press('ArrowDown')
  await expect(stage.popup).toHaveAttribute('data-side', 'top')
  await expect(stage.popup).toBeInViewport({ ratio: 0.99 })
  const [field, popup] = [
    await stage.page.locator('.cascade-control').boundingBox(),
    await stage.popup.boundingBox(),
  ]
  expect(
    [popup.x - field.x, field.y - popup.y - popup.height].map((gap) => Math.round(Math.abs(gap))),
  ).toEqual([0, 4])
})

for (const [name, dialog] of [
  ['a fixed dialog', '#root { position: fixed; inset: 50% auto auto 50%; transform: translate(-50%, -50%) }'],
  ['an absolute one', '#root { position: absolute; inset: 200px auto auto 400px; transform: scale(1) }'],
])
  test(`a list keeps to its field in ${name}, which a small box around it does not cut off`, async ({
    stage,
  }) => {
    const box = 'main { inline-size: 150px; block-size: 60px; overflow: hidden }'
    await show(stage, 'Field', { rows: 5 }, { css: css + box + dialog })
    await stage.combobox.press('ArrowDown')
    await expect(stage.popup).toHaveAttribute('data-side', 'bottom')
    const field = await stage.page.locator('.cascade-control').boundingBox()
    const popup = await stage.popup.boundingBox()
    expect(popup.x).toBeCloseTo(field.x, 0)
    expect(popup.y).toBeCloseTo(field.y + field.height + 4, 0)
    expect(popup.height).toBeGreaterThan(5 * 36)
  })

test("a picker's columns and a submenu can be reached", async ({ stage }) => {
  await show(stage, 'Picker')
  await stage.combobox.click()
  for (const name of ['Austria', 'Tyrol', 'Kufstein']) await stage.option(name).click()
  await expect(stage.combobox).toHaveText('Austria / Tyrol / Kufstein')

  await show(stage, 'NestedMenu')
  await stage.button('View').click()
  for (const name of ['Export', 'PDF']) await stage.item(name).click()
  await stage.expectCalls('PDF')
})

test('a long list can be crossed without `overflow: clip`', async ({ stage }) => {
  const unclipped = `${css} [role=listbox] > [role=presentation] { overflow: visible !important }`
  await show(stage, 'UnevenRows', {}, { css: unclipped })
  await stage.combobox.press('End')
  await expectWhollyInView(stage, 'Row 5000')
  await stage.press('Home')
  await expectWhollyInView(stage, 'Row 1')
})
