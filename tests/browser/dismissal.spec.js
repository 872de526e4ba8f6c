import { centreOf } from './support/Stage.js'
import { expect, test } from './support/test.js'

test.describe('an open list', () => {
  test.beforeEach(async ({ stage }) => {
    await stage.show('Surroundings')
    await stage.combobox.click()
  })

  test('stays after the click that opened it, and its trigger closes it for good', async ({ stage }) => {
    await stage.expectCalls('open trigger')
    await stage.combobox.click()
    await stage.expectCalls('open trigger', 'close trigger')
  })

  test('stays when a press inside is released outside', async ({ stage }) => {
    await stage.drag(await centreOf(stage.option('Large')), { x: 900, y: 600 })
    await stage.expectCalls('open trigger')
    await expect(stage.combobox).toBeFocused()
  })

  test('closes though the pressed element stops propagation', async ({ stage }) => {
    await stage.page.getByText('Stops events').click()
    await stage.expectCalls('open trigger', 'close outside')
  })

  test('closes when focus goes into an iframe', async ({ stage }) => {
    await stage.page.getByTitle('Frame').click()
    await stage.expectCalls('open trigger', 'close blur')
  })

  test("stays while a container's or the page's scrollbar is dragged", async ({ stage }) => {
    await stage.dragScrollbar(stage.page.getByTestId('scroller'))
    await stage.drag({ x: 993, y: 100 }, { x: 993, y: 110 })
    await expect.poll(() => stage.page.evaluate(() => scrollY)).toBeGreaterThan(0)
    await stage.expectCalls('open trigger')
    await expect(stage.combobox).toBeFocused()
  })
})

for (const mode of ['open', 'closed']) {
  test(`works inside a shadow root that is ${mode}`, async ({ stage }) => {
    await stage.show('InShadow', { mode })
    const host = stage.page.getByTestId('host')
    // Locators cannot see into a closed root.
    async function click(selector) {
      const find = ({ shadow }, selector) => shadow?.querySelector(selector)?.getBoundingClientRect().toJSON()
      await expect.poll(() => host.evaluate(find, selector)).toBeTruthy()
      const { x, y, width, height } = await host.evaluate(find, selector)
      await stage.page.mouse.click(x + width / 2, y + height / 2)
    }
    await click('[role=combobox]')
    await click('[role=option]')
    await click('[role=combobox]')
    await stage.clickBarePage()
    await click('[role=combobox]')
    await click('button:last-child[style]')
    // In Safari the click has not focused it.
    if (stage.engine === 'webkit')
      await host.evaluate(({ shadow }) => shadow.querySelector('button:last-child[style]').focus())
    await stage.press('Shift+Tab', 'Enter', 'Tab')
    await stage.expectCalls(
      ...['open trigger', 'Small', 'close select'],
      ...['open trigger', 'close outside'],
      ...['open trigger', 'close outside'],
      ...['open keyboard', 'close blur'],
    )
  })
}

test('inside an iframe, a press on the page around it closes the list', async ({ stage }) => {
  await stage.show('InOwnFrame')
  const frame = stage.page.getByTitle('Frame').contentFrame()
  await frame.getByRole('combobox').click()
  await frame.getByText('Large').click()
  await frame.getByRole('combobox').click()
  await stage.clickBarePage()
  await stage.expectCalls('open trigger', 'close select', 'open trigger', 'close blur')
})

test("inside the app's own label, the arrow and an option each toggle once", async ({ stage }) => {
  await stage.show('InLabel')
  await stage.page.locator('.cascade-control').click({ position: { x: 302, y: 20 } })
  await stage.option('Large').click()
  await stage.expectCalls('open trigger', 'close select')
})

const traps = {
  'a modal dialog': ['InDialog'],
  'a clipped box': ['InBox', { style: { overflow: 'hidden', contain: 'paint' } }],
  'a transformed box': [
    'InBox',
    { style: { overflow: 'auto', transform: 'translate(40px, 20px) scale(0.9)' } },
  ],
}
for (const [name, scene] of Object.entries(traps)) {
  test(`the list is whole, on top and in place inside ${name}`, async ({ stage }) => {
    await stage.show(...scene)
    await stage.combobox.click()
    await stage.press('End')
    await stage.expectActive('Huge')
    const control = await stage.page.locator('.cascade-control').boundingBox()
    const popup = await stage.popup.boundingBox()
    expect(popup.x).toBeCloseTo(control.x, 0)
    expect(popup.y).toBeCloseTo(control.y + control.height + 4, 0)
    await stage.option('Huge').click()
    await expect(stage.combobox).toHaveText('Huge')
  })
}

test('in a dialog, the first Escape closes the list and the second the dialog', async ({ stage }) => {
  await stage.show('InDialog')
  await stage.combobox.click()
  await stage.press('Escape')
  await expect(stage.list).toBeHidden()
  await expect(stage.role('dialog')).toBeVisible()
  await stage.press('Escape')
  await expect(stage.role('dialog')).toBeHidden()
})

test('a touch on the trigger that turns into a scroll opens nothing, and taps work', async ({ phone }) => {
  await phone.show('Surroundings')
  await phone.swipeUp(await centreOf(phone.combobox))
  await phone.expectCalls()
  await phone.combobox.tap()
  await phone.option('Large').tap()
  await phone.combobox.tap()
  await phone.role('heading').tap()
  await phone.expectCalls('open trigger', 'close select', 'open trigger', 'close outside')
})

for (const scene of ['Panel', 'HookedPanel']) {
  test(`${scene}: portalled children and dropdowns are inside, and Escape goes from the top @journey`, async ({
    stage,
  }) => {
    await stage.show(scene)
    const panel = stage.role('dialog', 'Filters')
    await stage.button('Filters').click()
    await expect(stage.role('textbox', 'Name')).toBeFocused()
    await stage.button('Portalled').click()
    for (const name of ['Portalled size', 'Size']) {
      await stage.field(name).click()
      await stage.option('Large').click()
      await expect(stage.field(name)).toHaveText('Large')
    }
    await stage.press('Enter', 'Escape')
    await expect(stage.list).toBeHidden()
    await expect(panel).toBeVisible()
    await stage.button('Portalled').focus()
    await stage.press('Escape')
    await expect(panel).toBeHidden()
    await expect(stage.button('Filters')).toBeFocused()

    await stage.press('Enter')
    await stage.field('Size').click()
    await stage.clickBarePage()
    await expect(panel).toBeHidden()
  })
}

test('closed dropdowns have no listener, and open layers share one of each type', async ({ stage }) => {
  await stage.show('Many', { count: 100 })
  expect(await stage.listeners()).toEqual([])
  await stage.combobox.first().click()
  const forOne = await stage.listeners()
  expect(forOne).toContain('pointerdown')
  expect(forOne).toEqual([...new Set(forOne)])
  await stage.press('Escape')
  await expect.poll(() => stage.listeners()).toEqual([])

  await stage.show('Panel')
  await stage.button('Filters').click()
  await stage.field('Size').click()
  // Each popup that is open follows its own anchor.
  const dismissing = (types) => types.filter((type) => !/scroll|resize/.test(type)).sort()
  expect(dismissing(await stage.listeners())).toEqual(dismissing(forOne))
})

test('a clicked button takes focus, except in WebKit, which stands for Safari', async ({ stage }) => {
  await stage.show('PlainControls')
  await stage.role('textbox', 'Name').focus()
  await stage.button('Save').click()
  const focused = await stage.page.evaluate(() => document.activeElement.localName)
  expect(focused).toBe(stage.engine === 'webkit' ? 'body' : 'button')
})

test('a panel stays while its buttons are clicked, and closes by Apply and by its own button', async ({
  stage,
}) => {
  await stage.show('Panel')
  await stage.button('Filters').click()
  await stage.button('Portalled').click()
  await stage.field('Size').click()
  await stage.option('Large').click()
  await stage.button('Apply').click()
  await expect(stage.role('dialog')).toBeHidden()
  await expect(stage.button('Filters')).toBeFocused()
  await stage.button('Filters').click()
  await stage.button('Filters').click()
  await expect(stage.role('dialog')).toBeHidden()
})

for (const [name, props] of [
  ['a panel', {}],
  ["a panel's portal", { portalled: true }],
  ["the app's own panel", { own: true }],
])
  test(`after a click on the text in ${name}, it outlasts a visit to another tab`, async ({ stage }) => {
    await stage.show('PanelInRegion', props)
    await stage.button('Filters').click()
    await stage.page.getByText('Some text').click()
    await stage.visitAnotherTab()
    await expect(stage.role('dialog')).toBeVisible()
    await stage.role('textbox', 'Name').focus()
    await stage.page.locator('#root > div').focus()
    await expect(stage.role('dialog')).toBeHidden()
  })

test('a list in a frame outlasts a visit to another tab', async ({ stage }) => {
  await stage.show('InOwnFrame')
  await stage.page.getByTitle('Frame').contentFrame().getByRole('combobox').click()
  await stage.page.getByTitle('Frame').evaluate(async ({ contentWindow }) => {
    document.hasFocus = () => false
    contentWindow.dispatchEvent(new FocusEvent('blur'))
    await new Promise((resolve) => setTimeout(resolve, 50))
    delete document.hasFocus
  })
  await stage.expectCalls('open trigger')
})

test('openOnFocus does not open on the return from another tab', async ({ stage }) => {
  await stage.show('Field', { openOnFocus: true })
  await stage.button('Before').press('Tab')
  await stage.press('Escape')
  await stage.visitAnotherTab()
  await expect(stage.list).toBeHidden()
  await stage.press('Tab', 'Shift+Tab')
  await expect(stage.list).toBeVisible()
})

test('a tap that closes a panel does not click what then moves under the finger', async ({ phone }) => {
  await phone.show('ShiftingPanel')
  await phone.button('Filters').tap()
  await phone.page.getByText('Some text').tap()
  await expect(phone.role('dialog')).toBeHidden()
  await phone.expectCalls()
  await expect(phone.button('Delete')).not.toBeFocused()
  await phone.button('Delete').tap()
  await phone.expectCalls('delete')
})

test('a tap that closes a list still clicks what it was on', async ({ phone }) => {
  await phone.show('OverButton')
  await phone.combobox.tap()
  await phone.button('Reset').tap({ position: { x: 100, y: 280 } })
  await phone.expectCalls('pressed', 'away', 'reset')
})

for (const menu of [false, true])
  test(`a double click on ${menu ? 'an item' : 'an option'} does nothing to what lies beneath`, async ({
    stage,
  }) => {
    await stage.show('OverButton', { menu })
    const trigger = stage.page.locator('[aria-haspopup]')
    await trigger.click()
    await stage.doubleClick(menu ? stage.item('Large') : stage.option('Large'))
    await stage.expectCalls('Large')
    await expect(trigger).toBeFocused()
    await stage.button('Reset').click({ position: { x: 100, y: 280 } })
    await stage.expectCalls('Large', 'away', 'pressed', 'reset')
  })

test("a double click on a picker's leaf leaves focus in its field", async ({ stage }) => {
  await stage.show('Picker')
  await stage.combobox.click()
  await stage.doubleClick(stage.option('Monaco'))
  await expect(stage.combobox).toHaveText('Monaco')
  await expect(stage.combobox).toBeFocused()
})

test('a double click on a cross removes one chip, and opens no list', async ({ stage }) => {
  await stage.show('Field', { rows: 5, multiple: true, clearable: true, defaultValue: [1, 2, 3] })
  for (const name of ['Remove Row 1', 'Remove Row 3', 'Clear Fruit'])
    await stage.doubleClick(stage.button(name))
  await stage.expectCalls('[2,3]', '[2]', '[]')
  await expect(stage.list).toBeHidden()
})

test('in a list that stays open, both clicks of a double click count', async ({ stage }) => {
  await stage.show('Field', { rows: 5, multiple: true })
  await stage.combobox.click()
  await stage.doubleClick(stage.option('Row 2'))
  await stage.expectCalls('[2]', '[]')
})
