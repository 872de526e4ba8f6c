import { centreOf } from './support/Stage.js'
import { expect, test } from './support/test.js'

const PRESS = 'outside pointerdown'
const RELEASE = 'outside pointerup'

for (const variant of ['useOutsideClick', 'ClickAway', 'watchOutside']) {
  test.describe(variant, () => {
    const watch = (stage, options) => stage.show('Watched', { variant, ...options })

    test('reports each press outside once, and nothing else', async ({ stage }) => {
      await watch(stage)
      for (const name of ['Inside', 'Removes itself', 'Clicks another']) await stage.button(name).click()
      await stage.press('Escape', 'Tab')
      await stage.dragScrollbar(stage.page.getByTestId('scroller'))
      await stage.expectCalls()
      await stage.page.getByText('Agree').click()
      await stage.button('Disabled').click({ force: true })
      await stage.button('Outside').press('Enter')
      await stage.expectCalls(PRESS, PRESS, 'outside click')
    })

    test('mouse: on release, if the press was outside too, or never', async ({ stage }) => {
      await watch(stage, { mouse: 'release' })
      const [inside, outside] = [
        await centreOf(stage.button('Inside')),
        await centreOf(stage.button('Outside')),
      ]
      await stage.drag(inside, outside)
      await stage.drag(outside, inside)
      await stage.clickBarePage()
      await stage.expectCalls(RELEASE)
      await watch(stage, { mouse: false })
      await stage.clickBarePage()
      await stage.expectCalls()
    })

    test('touch: on release unless it scrolls, on press, or never', async ({ phone }) => {
      await watch(phone)
      await phone.swipeUp(await centreOf(phone.page.getByTestId('scroller')))
      await phone.button('Outside').tap()
      await phone.expectCalls(RELEASE)
      await watch(phone, { touch: 'press' })
      await phone.button('Outside').tap()
      await phone.expectCalls(PRESS)
      await watch(phone, { touch: false })
      await phone.button('Outside').tap()
      await phone.expectCalls()
    })

    test('escape, focus and scrollbars each have a switch', async ({ stage }) => {
      await watch(stage, { escape: true, focus: true, scrollbars: true })
      await stage.button('Clicks another').focus()
      await stage.press('Escape', 'Tab')
      await stage.button('Outside').click()
      await stage.dragScrollbar(stage.page.getByTestId('scroller'))
      await stage.expectCalls('escape keydown', 'blur focusin', PRESS, PRESS)
    })

    test('isOutside overrules the verdict either way', async ({ stage }) => {
      await watch(stage, { inverted: true })
      await stage.button('Outside').click()
      await stage.expectCalls()
      await stage.button('Inside').click()
      await stage.expectCalls(PRESS)
    })

    test('consume uses up the press, and once only the first', async ({ stage }) => {
      await watch(stage, { consume: true, once: true })
      await stage.button('Other').click()
      await expect(stage.button('Other')).not.toBeFocused()
      await stage.button('Other').click()
      await stage.expectCalls(PRESS, 'pressed', 'clicked')
    })

    test('consume uses up a tap, and once only the first', async ({ phone }) => {
      await watch(phone, { consume: true, once: true })
      await phone.button('Other').tap()
      await phone.button('Other').tap()
      await phone.expectCalls(RELEASE, 'pressed', 'touched', 'clicked')
    })

    if (variant === 'watchOutside') return
    test('a portal is inside, unless portals is off @journey', async ({ stage }) => {
      await watch(stage)
      await stage.button('Portalled').click()
      await stage.expectCalls()
      await watch(stage, { portals: false })
      await stage.button('Inside').click()
      await stage.button('Portalled').click()
      await stage.expectCalls(PRESS)
    })
  })
}

for (const way of ['ref', 'selector', 'function', 'node list', 'array']) {
  test(`targets and exceptions as a ${way}`, async ({ stage }) => {
    await stage.show('Watched', { way, exceptBy: way })
    for (const name of ['Inside', 'Other', 'Outside']) await stage.button(name).click()
    await stage.expectCalls('pressed', 'clicked', PRESS)
  })
}

test('ClickAway adds no element', async ({ stage }) => {
  await stage.show('Watched', { variant: 'ClickAway' })
  await expect(stage.page.locator('#root > button').first()).toHaveText('Inside')
})

test('nothing is outside a target that is not on the page', async ({ stage }) => {
  await stage.show('Absent')
  await stage.button('Other').click()
  await stage.expectCalls('pressed', 'clicked')
})

test('listens only while enabled, and calls the latest handler', async ({ stage }) => {
  await stage.show('Switched')
  await stage.clickBarePage()
  expect(await stage.listeners()).toEqual([])
  await stage.button('Switch').click()
  await stage.clickBarePage()
  await stage.clickBarePage()
  await stage.expectCalls('1', '2')
})

test('enabling arms once again', async ({ stage }) => {
  await stage.show('Switched', { once: true })
  await stage.button('Switch').click()
  await stage.clickBarePage()
  await stage.clickBarePage()
  await stage.expectCalls('1')
  await stage.button('Switch').click({ clickCount: 2 })
  await stage.clickBarePage()
  await stage.expectCalls('1', '2')
})

test('the press that opens it does not close it', async ({ stage }) => {
  for (const prop of ['onPointerDown', 'onMouseDown', 'onPointerUp', 'onClick']) {
    for (const mouse of ['press', 'release']) {
      await stage.show('OpenedBy', { prop, mouse })
      await stage.button('Open').click()
      await expect(stage.page.getByText('Opened')).toBeVisible()
    }
  }
})

test("a bare mousedown or click, as an app's tests fire them, is a press", async ({ stage }) => {
  await stage.show('Watched')
  const fire = (steps) =>
    stage.page.evaluate((steps) => {
      for (const [selector, type] of steps)
        document.querySelector(selector).dispatchEvent(new MouseEvent(type, { bubbles: true }))
    }, steps)
  await fire([
    ['.box', 'mousedown'],
    ['body', 'mousedown'],
    ['body', 'mouseup'],
    ['body', 'click'],
  ])
  await stage.expectCalls('outside mousedown')
  await fire([['body', 'click']])
  await stage.expectCalls('outside mousedown', 'outside click')
})

test('nested layers go from the top, and a modal one holds back the rest', async ({ stage }) => {
  await stage.show('Sheets')
  await stage.button('In upper').click()
  await stage.clickBarePage()
  await stage.expectCalls('upper', 'lower')
  for (const [modal, dismiss] of [
    [false, () => stage.press('Escape')],
    [true, stage.clickBarePage],
  ]) {
    await stage.show('Sheets', { modal })
    await dismiss()
    await stage.expectCalls('upper')
    await dismiss()
    await stage.expectCalls('upper', 'lower')
  }
})

test('root watches another document', async ({ stage }) => {
  await stage.show('InFrame')
  const frame = stage.page.getByTitle('Frame').contentFrame()
  await frame.getByText('Inside').click()
  await stage.clickBarePage()
  await frame.getByText('Outside').click()
  await stage.expectCalls(PRESS)
})
