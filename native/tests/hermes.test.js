import { requests } from './support/hermes'
import { screen } from '@testing-library/react-native'
import { createCascade, inStorage } from 'redux-cascade'
import { CascadeForm, Dropdown } from 'redux-cascade/native'
import { choose, mount, settle, shown, tap } from './support/phone'

const countries = [
  { id: 'PL', name: 'Poland' },
  { id: 'C I', name: 'Côte d’Ivoire' },
]

async function answer(status, body) {
  requests.at(-1).reply(status, body)
  await settle()
}

beforeEach(() => (requests.length = 0))

describe("a `url` source on React Native's fetch", () => {
  const createAddress = (settings) =>
    createCascade({
      name: 'address',
      baseUrl: 'https://api.test',
      levels: {
        country: { label: 'Country', url: '/countries' },
        city: { label: 'City', parents: ['country'], url: '/cities?country={country}' },
      },
      ...settings,
    })

  test('it loads, with headers, and aborts what is no longer wanted', async () => {
    expect([fetch.polyfill, new Response('').body, AbortSignal.timeout]).toEqual([true, undefined, undefined])
    const address = createAddress({ prepareHeaders: (headers) => headers.set('authorization', 'Bearer 1') })
    await mount(<CascadeForm cascade={address.instance('home')} />)
    await answer(200, countries)
    await choose('Country', 'Côte d’Ivoire')
    await choose('Country', 'Poland')
    await answer(200, ['Łódź'])
    await choose('City', 'Łódź')
    expect(shown('City')).toBe('Łódź')
    expect(requests.map(({ url, aborted }) => [url, Boolean(aborted)])).toEqual([
      ['https://api.test/countries', false],
      ['https://api.test/cities?country=C%20I', true],
      ['https://api.test/cities?country=PL', false],
    ])
    expect(requests[0].headers).toEqual({ accept: 'application/json', authorization: 'Bearer 1' })
  })

  test.each([
    ['UTF-8', Buffer.from('Code;Name\r\n01;Côte d’Or')],
    ['Windows-1252', Buffer.from('Code;Name\r\n01;Côte d\x92Or', 'latin1')],
    ['UTF-16', Buffer.from('\ufeffCode\tName\r\n01\tCôte d’Or', 'utf16le')],
  ])(
    'it reads a CSV file in %s, whether `text()` marks other bytes or refuses them',
    async (encoding, bytes) => {
      const marking = async () => bytes.toString()
      const refusing = () => (encoding === 'UTF-8' ? marking() : Promise.reject(new Error('Not UTF-8')))
      for (const text of [marking, refusing]) {
        const arrayBuffer = async () => Uint8Array.from(bytes).buffer
        const fetchFn = async () => ({
          ok: true,
          headers: new Headers(),
          text,
          clone: () => ({ arrayBuffer }),
        })
        await mount(
          <Dropdown label="Place" url="https://api.test/places.csv" defaultValue="01" {...{ fetchFn }} />,
        )
        expect(shown('Place')).toBe('Côte d’Or')
      }
    },
  )

  test.each([
    ['http', () => requests[0].reply(503, { message: 'Down' })],
    ['network', () => requests[0].onerror()],
    ['timeout', () => settle(30_000)],
    ['limit', () => requests[0].reply(200, ['x'.repeat(200)])],
  ])('a failure of the kind "%s" is told apart', async (kind, cause) => {
    jest.spyOn(console, kind === 'limit' ? 'warn' : 'info').mockImplementationOnce(() => {})
    const address = createAddress({ limits: { bytes: 100 } })
    const store = await mount(<CascadeForm cascade={address} />)
    await cause()
    await settle()
    expect(address.selectors.selectLevel(store.getState(), 'country').error.kind).toBe(kind)
  })

  test('without `baseUrl`, a relative address says so', async () => {
    console.warn.mockClear().mockImplementation(() => {})
    await mount(<CascadeForm cascade={createAddress({ baseUrl: undefined })} />)
    expect(screen.getByText('The list could not be loaded')).toBeVisible()
    expect(console.warn.mock.calls).toEqual([[expect.stringContaining('baseUrl')]])
  })
})

describe('an asynchronous storage', () => {
  const slowly = (task) => new Promise((resolve) => setTimeout(() => resolve(task()), 2000))

  function createStored() {
    const items = new Map()
    const storage = {
      getItem: (key) => {
        const text = items.get(key) ?? null
        return slowly(() => text)
      },
      setItem: (key, text) => slowly(() => items.set(key, text)),
      removeItem: (key) => slowly(() => items.delete(key)),
    }
    return createCascade({
      name: 'address',
      persist: inStorage({ storage }),
      levels: {
        country: { label: 'Country', options: countries },
        city: { label: 'City', parents: ['country'], load: async () => ['Łódź'] },
      },
    })
  }

  async function chooseAndRestart() {
    const address = createStored()
    await mount(<CascadeForm cascade={address} />)
    await choose('Country', 'Poland')
    await choose('City', 'Łódź')
    await settle(10_000)
    screen.unmount()
    await mount(<CascadeForm cascade={address} />)
  }

  test('choices survive a restart', async () => {
    await chooseAndRestart()
    await settle(2000)
    expect(['Country', 'City'].map(shown)).toEqual(['Poland', 'Łódź'])
  })

  test('a choice made before it answers stays', async () => {
    await chooseAndRestart()
    await choose('Country', 'Côte d’Ivoire')
    await settle(2000)
    expect(['Country', 'City'].map(shown)).toEqual(['Côte d’Ivoire', 'Select…'])
  })
})

test('plurals need no `Intl.PluralRules`', async () => {
  await mount(
    <Dropdown label="Countries" options={countries} multiple summary={{ one: '# land', other: '# lands' }} />,
  )
  await choose('Countries', 'Poland')
  expect(shown('Countries')).toBe('1 land')
  await tap('option', 'Côte d’Ivoire')
  expect(shown('Countries')).toBe('2 lands')
})
