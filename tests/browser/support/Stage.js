import axe from 'axe-core'
import { isTimingWarning } from '../../isTimingWarning.js'
import { skipWithout } from './driverLimits.js'
import { expect } from './expect.js'
import { trackListeners } from './trackListeners.js'

export const centreOf = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox()
  return { x: x + width / 2, y: y + height / 2 }
}

/** The page model of pages/scenes.html. */
export class Stage {
  #complaints = []

  static async open(page, engine, isProduction) {
    const stage = Object.assign(new Stage(), { page, engine })
    page.on('pageerror', (error) => stage.#complaints.push(error.message))
    page.on('console', (message) => {
      // RTK times its checks by the clock, so a busy machine trips them.
      if (/error|warning/.test(message.type()) && !isTimingWarning(message.text()))
        stage.#complaints.push(message.text())
    })
    if (engine === 'chromium') stage.devTools = await page.context().newCDPSession(page)
    await page.goto(`${isProduction ? '/production' : ''}/pages/scenes.html`)
    expect(await stage.takeComplaints()).toEqual([])
    await page.waitForFunction(() => Boolean(window.stage))
    await stage.show('Absent')
    await expect(page.locator('h1 > font')).toHaveCount(isProduction ? 1 : 0)
    await stage.clear()
    await page.evaluate(trackListeners)
    return stage
  }

  /** The errors and warnings in the console since the last call. */
  async takeComplaints() {
    // WebKit's come with the reply to a script.
    await this.page.evaluate(() => {})
    return this.#complaints.splice(0)
  }

  async screenshot() {
    const before = this.#complaints.length
    const picture = await this.page.screenshot({ caret: 'initial' })
    if (this.engine === 'firefox') {
      // Playwright adds a style there. The page's policy refuses it, and both the page and Firefox say so.
      const refusal = expect.stringContaining('style-src-elem')
      await expect.poll(() => this.#complaints.slice(before)).toEqual([refusal, refusal])
      this.#complaints.length = before
    }
    return picture
  }

  show = (name, props = {}, look = {}) =>
    this.page.evaluate((args) => window.stage.show(...args), [name, props, look])
  clear = () => this.page.evaluate(() => window.stage.clear())
  /** Only Chromium's driver can set the system's scheme. The others get the page's, which the stylesheet follows. */
  setColorScheme = (scheme) =>
    this.engine === 'chromium'
      ? this.page.emulateMedia({ colorScheme: scheme || null })
      : this.page.evaluate((scheme) => void (document.documentElement.style.colorScheme = scheme), scheme)
  dispatch = (...args) => this.page.evaluate((args) => window.stage.dispatch(...args), args)

  /** Answers a request that the scene holds, with its rows or with an error. */
  async reply(name, error) {
    await this.page.waitForFunction((name) => window.stage.replies.has(name), name)
    await this.page.evaluate(([name, error]) => window.stage.replies.get(name)(error), [name, error])
  }

  role = (role, name) => this.page.getByRole(role, { name, exact: true })
  button = (name) => this.role('button', name)
  option = (name) => this.role('option', name)
  item = (name) => this.page.getByRole('menuitem', { name })
  field = (name) => this.role('combobox', name)
  get combobox() {
    return this.role('combobox')
  }
  get list() {
    return this.role('listbox')
  }
  get menu() {
    return this.role('menu')
  }
  get popup() {
    return this.page.locator('.cascade-popup')
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key)
  }
  type = (text) => this.page.keyboard.type(text)
  clickBarePage = () => this.page.mouse.click(900, 600)

  async doubleClick(locator) {
    skipWithout('doubleClick')
    await locator.hover()
    const { x, y } = await centreOf(locator)
    await this.page.mouse.click(x, y, { clickCount: 2 })
  }

  /** Drivers keep their page focused, so this fires what a browser does. The active element stays as it is. */
  visitAnotherTab = () =>
    this.page.evaluate(async () => {
      const fire = (target, type) =>
        target.dispatchEvent(new FocusEvent(type, { bubbles: /in|out/.test(type), composed: true }))
      const active = document.activeElement
      for (const type of ['blur', 'focusout']) fire(active, type)
      fire(window, 'blur')
      await new Promise((resolve) => setTimeout(resolve, 50))
      fire(window, 'focus')
      for (const type of ['focus', 'focusin']) fire(active, type)
      await new Promise((resolve) => setTimeout(resolve, 50))
    })

  async drag(from, to) {
    const { mouse } = this.page
    await mouse.move(from.x, from.y)
    await mouse.down()
    await mouse.move(to.x, to.y, { steps: 3 })
    await mouse.up()
  }

  async dragScrollbar(box) {
    const { x, y, width } = await box.boundingBox()
    await this.drag({ x: x + width - 7, y: y + 24 }, { x: x + width - 7, y: y + 70 })
    await expect.poll(() => box.evaluate((element) => element.scrollTop)).toBeGreaterThan(0)
  }

  touch = (type, ...touchPoints) => this.devTools.send('Input.dispatchTouchEvent', { type, touchPoints })

  async swipeUp({ x, y }) {
    await this.touch('touchStart', { x, y })
    for (const distance of [20, 40, 60]) await this.touch('touchMove', { x, y: y - distance })
    // Cancelled and not lifted, so that no fling scrolls on into the next test.
    await expect
      .poll(() =>
        this.page.evaluate(() => scrollY + document.querySelector('[data-testid=scroller]').scrollTop),
      )
      .toBeGreaterThan(0)
    await this.touch('touchCancel')
  }

  /** Compares all of the scene's calls so far, once the timers that are due have run. */
  expectCalls = (...expected) =>
    expect
      .poll(() => this.page.evaluate(() => new Promise(setTimeout).then(() => window.stage.calls)))
      .toEqual(expected)

  /** The row that `aria-activedescendant` points to, which must also be marked and in view. */
  expectActive = (label) =>
    expect
      .poll(() =>
        this.page.evaluate(() => {
          const id = document.activeElement.getAttribute('aria-activedescendant')
          if (!id) return null
          const row = document.getElementById(id)
          const { x, y, width, height } = row.getBoundingClientRect()
          const inView = row.contains(document.elementFromPoint(x + width / 2, y + height / 2))
          return `${row.textContent}${row.matches('[data-highlighted]') ? '' : ', unmarked'}${inView ? '' : ', hidden'}`
        }),
      )
      .toBe(label)

  expectAnnounced = (text) =>
    expect(this.page.locator('[aria-live=polite]').filter({ hasText: text })).toHaveCount(1)

  async expectNoAxeViolations() {
    if (!(await this.page.evaluate(() => 'axe' in window))) await this.page.evaluate(`${axe.source}; true`)
    const found = await this.page.evaluate(async () => {
      const ending = document.getAnimations().filter(({ effect }) => effect.getTiming().iterations === 1)
      await Promise.allSettled(ending.map(({ finished }) => finished))
      const rules = { 'target-size': { enabled: true } }
      const { violations } = await window.axe.run({ rules, preload: false, resultTypes: ['violations'] })
      return violations.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      )
    })
    expect(found).toEqual([])
  }

  /** The type of each listener on the document and the window that an empty page does not have. */
  async listeners() {
    const types = await this.page.evaluate(() => window.listeners.map(({ type }) => type))
    // axe listens for messages.
    return types.filter((type) => type !== 'message')
  }
}
