import { expect } from '@playwright/test'

const POLLING = { intervals: [20] }

// These run in the page.
const textOf = (element) => element.textContent.replace(/\s+/g, ' ').trim()
const isVisible = (element) =>
  element.checkVisibility({ visibilityProperty: true }) && element.offsetWidth > 0 && element.offsetHeight > 0
const shareInView = (element) =>
  new Promise((resolve) => {
    const observer = new IntersectionObserver(([{ intersectionRatio }]) => {
      observer.disconnect()
      resolve(intersectionRatio)
    })
    observer.observe(element)
  })
function descriptionOf(element) {
  let description
  window.TestingLibraryDom.queryAllByRole(element.parentElement, element.role, {
    description: (text, candidate) => candidate === element && (description = text.trim()),
  })
  return description
}

/** Playwright's waiting assertions, for a `WebDriverLocator`. */
export function expectLocator(locator, negated = false) {
  function poll(read) {
    const assertion = expect.poll(read, { message: String(locator), ...POLLING })
    return negated ? assertion.not : assertion
  }
  const ofOne = (read, argument) => poll(() => locator.evaluate(read, argument))
  const ofAll = (read) => poll(() => locator.evaluateAll(`(found) => found.map(${read})`))
  const matches = (assertion, text) =>
    text instanceof RegExp ? assertion.toMatch(text) : assertion.toBe(text)
  const attribute = (name) => poll(() => locator.getAttribute(name))

  return {
    get not() {
      return expectLocator(locator, !negated)
    },
    toBeAttached: () => poll(locator.count).toBe(1),
    toHaveCount: (count) => poll(locator.count).toBe(count),
    toBeVisible: () => ofAll(isVisible).toEqual([true]),
    toBeHidden: () => poll(() => locator.evaluateAll(`(found) => found.some(${isVisible})`)).toBe(false),
    toBeInViewport: ({ ratio = Number.MIN_VALUE } = {}) => ofOne(shareInView).toBeGreaterThanOrEqual(ratio),
    toBeFocused: () => ofOne((element) => element.getRootNode().activeElement === element).toBe(true),
    toBeDisabled: () => ofOne((element) => window.finder.isDisabled(element)).toBe(true),
    toBeEnabled: () => ofOne((element) => window.finder.isDisabled(element)).toBe(false),
    toBeChecked: () => attribute('aria-checked').toBe('true'),
    toBeEmpty: () => ofOne(textOf).toBe(''),
    toHaveText: (text) => (Array.isArray(text) ? ofAll(textOf).toEqual(text) : matches(ofOne(textOf), text)),
    toContainText: (text) => ofOne(textOf).toContain(text),
    toHaveValue: (text) =>
      matches(
        ofOne((input) => input.value),
        text,
      ),
    toHaveId: (id) => attribute('id').toBe(id),
    toHaveAttribute: (name, text = /(?:)/) =>
      attribute(name).toEqual(text instanceof RegExp ? expect.stringMatching(text) : text),
    toHaveCSS: (name, text) =>
      matches(
        ofOne((element, name) => getComputedStyle(element).getPropertyValue(name), name),
        text,
      ),
    toHaveAccessibleDescription: (text) => matches(ofOne(descriptionOf), text),
  }
}
