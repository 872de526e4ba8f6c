import { fetchBaseQuery } from '@reduxjs/toolkit/query/react'
import type { Switches } from './switchesSlice'
import { timeline } from './timeline'

const SLOW_MILLISECONDS = 1500

interface Request {
  getState: () => unknown
  signal?: AbortSignal
}

/** Passes the switches on to the server, where a real app would add its token. */
export function prepareHeaders(headers: Headers, { getState }: Request): Headers {
  const { slow, failing } = (getState() as { switches: Switches }).switches
  if (slow) headers.set('x-demo-latency', String(SLOW_MILLISECONDS))
  if (failing) headers.set('x-demo-fail', '1')
  return headers
}

export const baseQuery = fetchBaseQuery({
  baseUrl: '/api',
  prepareHeaders,
  // Code that awaits a reply goes on to read and change the store, which must not be showing the past.
  fetchFn: (request) => fetch(request).finally(timeline.whenPresent),
})

/** The demo's own HTTP client, for the sources that are functions. An array repeats its parameter. */
export async function getJson<Reply>(
  path: string,
  parameters: Record<string, string | number | readonly (string | number)[]>,
  request: Request,
): Promise<Reply> {
  const query = new URLSearchParams(
    Object.entries(parameters).flatMap(([name, values]) =>
      [values].flat().map((value) => [name, `${value}`]),
    ),
  )
  const headers = prepareHeaders(new Headers(), request)
  const response = await fetch(`${path}?${query}`, { headers, signal: request.signal })
  const reply = await response.json()
  if (!response.ok) throw Object.assign(new Error(reply.message), { status: response.status })
  return reply
}
