// Leaves Node with no more than React Native has on Hermes. Import it before anything else.

const missing = [
  [globalThis, 'TextDecoder ReadableStream WeakRef FinalizationRegistry structuredClone DOMException crypto'],
  [globalThis, 'fetch Headers Request Response Blob EventTarget Event CustomEvent Iterator'],
  [Intl, 'PluralRules ListFormat Segmenter RelativeTimeFormat DisplayNames Locale'],
  [Array.prototype, 'toSorted'],
  [Object, 'groupBy'],
  [Map, 'groupBy'],
  [Promise, 'withResolvers'],
]
for (const [owner, names] of missing) for (const name of names.split(' ')) delete owner[name]

// The polyfills that React Native installs. Its signal has no `reason`, `timeout`, `any` or `throwIfAborted`.
const { AbortController, AbortSignal } = require('abort-controller/dist/abort-controller')
const { URL, URLSearchParams } = require('react-native/Libraries/Blob/URL')
Object.assign(globalThis, { AbortController, AbortSignal, URL, URLSearchParams, self: globalThis })
require('react-native/Libraries/Network/fetch')

/** What React Native's `fetch` has asked of the network. A test answers each. */
export const requests = []

globalThis.XMLHttpRequest = class {
  headers = {}
  open = (_, url) => (this.url = url)
  setRequestHeader = (name, value) => (this.headers[name] = value)
  getAllResponseHeaders = () => 'content-type: application/json'
  send = () => requests.push(this)
  abort() {
    this.aborted = true
    this.onabort()
  }
  reply(status, body) {
    Object.assign(this, { status, response: JSON.stringify(body) }).onload()
  }
}
