import { renderToString } from 'react-dom/server'
import { expect } from 'vitest'

/** React 18 warns of layout effects when it renders to a string beside a DOM, which no real server has. */
export function toHtml(ui) {
  const fail = console.error.getMockImplementation()
  console.error.mockImplementation(() => {})
  try {
    return renderToString(ui)
  } finally {
    const others = console.error.mock.calls.filter(([text]) => !/useLayoutEffect does nothing/.test(text))
    console.error.mockClear().mockImplementation(fail)
    expect(others).toEqual([])
  }
}
