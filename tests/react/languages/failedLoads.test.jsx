import { screen } from '@testing-library/react'
import { createCascade } from 'redux-cascade'
import de from 'redux-cascade/locales/de'
import { CascadeForm, CascadePicker } from 'redux-cascade/react'
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { field, renderInStore } from '../support/page'

const PLAIN = 'Die Liste konnte nicht geladen werden'

beforeEach(() => {
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  vi.spyOn(console, 'info').mockImplementation(() => {})
})
// The warnings are the subject here, and no fault.
afterEach(() => void console.warn.mockClear())

const shopFrom = ({ fetchFn, ...source }) =>
  createCascade({
    name: 'shop',
    baseUrl: 'http://localhost',
    fetchFn,
    levels: { shop: { label: 'Shop', ...source } },
  })
const answers = (body, status = 200) => ({
  url: '/shops',
  fetchFn: async () => Response.json(body, { status }),
})
const throws = (thrown) => ({ load: () => Promise.reject(thrown) })
const errorWith = (message, keys) => Object.assign(new Error(message), keys)
const wrongItems = { ...answers({ shops: ['a'] }), items: 'rows' }
const printed = () =>
  ['warn', 'info'].flatMap((level) => console[level].mock.calls.map(([text]) => [level, text]))

test.each([
  ['a wrong `items`', wrongItems, PLAIN, 'warn', '`items` found nothing'],
  ['a URL that cannot be made', { url: '/{context.tenant}' }, PLAIN, 'warn', 'context.tenant'],
  ['a bug in a loader', { load: async () => null.rows }, PLAIN, 'warn', 'TypeError: Cannot read'],
  [
    "the system's error",
    throws(errorWith('ECONNREFUSED', { syscall: 'connect' })),
    PLAIN,
    'warn',
    'ECONNREFUSED',
  ],
  ['a rejection with nothing', throws(undefined), PLAIN, 'warn', 'could not be loaded'],
  ['a bare status', answers({}, 500), PLAIN, 'info', '500'],
  ["a server's stack trace", answers({ message: 'SqlException: no table' }, 500), PLAIN, 'info', 'no table'],
  [
    'no connection',
    { url: '/shops', fetchFn: () => Promise.reject(new TypeError()) },
    PLAIN,
    'info',
    'reached',
  ],
  [
    "a status with the server's message",
    answers({ detail: 'Kein Zugriff' }, 403),
    'Kein Zugriff',
    'info',
    '403',
  ],
  [
    'an error with status 200',
    answers({ success: false, message: 'Wartung' }),
    'Wartung',
    'warn',
    'in place of',
  ],
  ['the same without a message', answers({ success: false }), PLAIN, 'warn', 'no reason'],
  [
    "Axios's error",
    throws(
      errorWith('Request failed', {
        isAxiosError: true,
        status: 403,
        response: { data: { message: 'Nein' } },
      }),
    ),
    ...['Nein', 'info', '403'],
  ],
])(
  '%s: the user reads a plain line, and the developer the detail',
  async (_, source, line, level, detail) => {
    const shop = shopFrom(source)
    const { store } = renderInStore(<CascadeForm cascade={shop} messages={de} />)
    expect(await screen.findByText(line)).toBeVisible()
    expect(shop.selectors.selectLevel(store.getState(), 'shop').error.message).toContain(detail)
    expect(printed()).toEqual([[level, expect.stringContaining(detail)]])

    const { issues } = await shop.schema(undefined, de)['~standard'].validate({ shop: 1 })
    expect(issues).toEqual([{ path: ['shop'], message: line }])
    expect(printed()).toHaveLength(2)
  },
)

test("a loader's own Error is shown as it was written", async () => {
  renderInStore(<CascadeForm cascade={shopFrom(throws(new Error('Bitte anmelden')))} messages={de} />)
  expect(await screen.findByText('Bitte anmelden')).toBeVisible()
  expect(printed()).toEqual([])
})

test('a picker and a schema keep the detail back in English too', async () => {
  const shop = shopFrom(wrongItems)
  const { user } = renderInStore(<CascadePicker cascade={shop} label="Place" />)
  await screen.findByText('The list could not be loaded')
  await user.click(field('Place'))
  expect(document.body).not.toHaveTextContent('items')
  const { issues } = await shop.schema()['~standard'].validate({ shop: 1 })
  expect(issues[0].message).toBe('Shop could not be checked, since its list did not load.')
})

test('`error` can show the detail again', async () => {
  renderInStore(<CascadeForm cascade={shopFrom(wrongItems)} messages={{ error: ({ message }) => message }} />)
  expect(await screen.findByText(/`items` found nothing/)).toBeVisible()
})

test('production prints nothing', async () => {
  vi.stubEnv('NODE_ENV', 'production')
  onTestFinished(() => vi.unstubAllEnvs())
  renderInStore(<CascadeForm cascade={shopFrom(wrongItems)} messages={de} />)
  await screen.findByText(PLAIN)
  expect(printed()).toEqual([])
})
