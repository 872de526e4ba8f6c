import { test } from '@playwright/test'

/** What an engine's driver cannot do. Nothing else is a reason to skip a test. */
const LIMITS = {
  touch: {
    firefox: 'Playwright sends Firefox no touch',
    webkit: 'WebKitWebDriver sends no touch',
  },
  devTools: {
    firefox: "IME and autofill are started through Chromium's DevTools protocol",
    webkit: "IME and autofill are started through Chromium's DevTools protocol",
  },
  doubleClick: { firefox: 'Playwright sends Firefox each press by itself, and so none counts as a second' },
  menuKey: {
    firefox: 'WebDriver has no code for the menu key',
    webkit: 'WebDriver has no code for the menu key',
  },
  narrowWindow: { webkit: "The driver's browser cannot be made narrower than its toolbar, 447 px" },
  mediaFeatures: {
    firefox: 'Playwright emulates no media feature in Firefox',
    webkit: 'WebDriver emulates no media feature',
  },
}

export const engineOf = (project) => project.name.split(' ')[0]

export function skipWithout(ability) {
  const limit = LIMITS[ability][engineOf(test.info().project)]
  test.skip(Boolean(limit), limit)
}
