import { createServer } from 'node:http'
import { afterAll, beforeAll, beforeEach } from 'vitest'

/** A real HTTP server on a free local port, for the tests of one file. They set `respond`. */
export function serveHttp() {
  const site = {}
  const server = createServer((request, response) => {
    site.requests.push(request)
    site.respond(response, request)
  })
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    site.baseUrl = `http://127.0.0.1:${server.address().port}`
  })
  beforeEach(() => {
    site.requests = []
    site.respond = (response) => response.end('["a"]')
  })
  afterAll(() => {
    server.closeAllConnections()
    server.close()
  })
  return site
}
