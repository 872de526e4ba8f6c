import { AccessibilityInfo } from 'react-native'

let complaints

beforeEach(() => {
  complaints = []
  for (const method of ['error', 'warn'])
    jest.spyOn(console, method).mockImplementation((...parts) => complaints.push(parts.join(' ')))
  AccessibilityInfo.announceForAccessibilityWithOptions.mockClear()
  AccessibilityInfo.sendAccessibilityEvent.mockClear()
})

// A warning would be a yellow box in somebody's app.
afterEach(() => expect(complaints).toEqual([]))
