import type { IncomingMessage } from 'node:http'
import { HttpError } from './HttpError.ts'

const maxLength = 10_000

/** The fields of a request's JSON body; none if it has no body. */
export async function readJsonBody(request: IncomingMessage): Promise<Record<string, unknown>> {
  let text = ''
  // Leaving the loop early would destroy the socket before the reply is sent.
  for await (const chunk of request.setEncoding('utf8')) if (text.length <= maxLength) text += chunk
  if (text.length > maxLength) throw new HttpError(413, 'The body is too long.')
  try {
    return { ...JSON.parse(text || '{}') }
  } catch {
    throw new HttpError(400, 'The body is not JSON.')
  }
}
