import { QueryClientProvider } from '@tanstack/react-query'
import { act, screen, waitFor } from '@testing-library/react'
import { afterEach, expect, test, vi } from 'vitest'
import { choose, expectShown, field, renderInStore, press } from '../../../tests/react/support/page'
import { QueryAddress, queryClient } from '../recipes/QueryAddress'

afterEach(() => queryClient.clear())

const app = (
  <QueryClientProvider client={queryClient}>
    <QueryAddress />
  </QueryClientProvider>
)
const invalidate = () => act(() => queryClient.invalidateQueries({ queryKey: ['regions'] }))

function serve() {
  const server = { regions: [{ code: 'on', name: 'Ontario' }], requests: 0 }
  vi.spyOn(globalThis, 'fetch').mockImplementation(async (url) => {
    if (!url.endsWith('/regions')) return Response.json([{ code: 'ca', name: 'Canada' }])
    server.requests++
    return server.regions ? Response.json(server.regions) : new Response(null, { status: 500 })
  })
  return server
}

async function mountOntario() {
  const server = serve()
  const page = renderInStore(app)
  await choose('Country', 'Canada')
  await choose('Region', 'Ontario')
  return { server, page }
}

test('an invalidation refreshes the level with one request, and keeps the choice', async () => {
  const { server } = await mountOntario()
  expect(server.requests).toBe(1)
  server.regions = [{ code: 'on', name: 'Upper Canada' }]
  await invalidate()
  await expectShown(['Canada', 'Upper Canada'])
  expect(server.requests).toBe(2)

  server.regions = [{ code: 'qc', name: 'Quebec' }]
  await invalidate()
  await waitFor(() => expect(field('Region')).toHaveAccessibleDescription(/is not available/))
})

test('setQueryData reaches the level with no request', async () => {
  const { server } = await mountOntario()
  act(() => void queryClient.setQueryData(['regions', 'ca'], [{ code: 'on', name: 'Upper Canada' }]))
  await expectShown(['Canada', 'Upper Canada'])
  expect(server.requests).toBe(1)
})

test('a form that was away during an invalidation catches up', async () => {
  const { server, page } = await mountOntario()
  page.rerender(null)
  server.regions = [{ code: 'on', name: 'Upper Canada' }]
  await invalidate()
  page.rerender(app)
  await expectShown(['Canada', 'Upper Canada'])
})

test('a failed query shows in the field, and Retry asks again', async () => {
  const server = Object.assign(serve(), { regions: null })
  queryClient.setQueryDefaults(['regions'], { retry: false })
  renderInStore(app)
  await choose('Country', 'Canada')
  await screen.findByText('The regions could not be loaded')
  server.regions = [{ code: 'on', name: 'Ontario' }]
  await press('Retry')
  await choose('Region', 'Ontario')
  await expectShown(['Canada', 'Ontario'])
})
