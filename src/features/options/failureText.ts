import { warn } from '../report'
import { isolate } from './isolate'
import { NO_MESSAGE, NO_REASON, type LoadError } from './loadError'

/** A failed load, as a message is given it. */
export interface Failure {
  kind: string
  /** For the developer. */
  message: string
  status?: number
  /** The server's own message, or that of a plain `Error` which a loader threw. */
  reason?: string
}

const SERVER_SAID = /^The server (?:answered \d+|sent an error in place of a list)(?:: (.*)|\.)$/s
const TECHNICAL = /^(redux-cascade|\w*(Error|Exception)): /

/** It is read from the message, so that errors in stored and preloaded state have one too. */
function reasonIn({ kind, message }: LoadError): string | undefined {
  const said = SERVER_SAID.exec(message)
  const reason = (said ? said[1] : kind === 'loader' || kind === 'http' ? message : undefined)?.trim()
  return !reason || reason === NO_MESSAGE || reason === NO_REASON || TECHNICAL.test(reason)
    ? undefined
    : isolate(reason)
}

const reported = new WeakSet<LoadError>()

/** What an end user reads of a failed load. The development console gets, once, what that leaves out. */
export function failureText(
  error: LoadError,
  label: string,
  word: (failure: Failure, label: string) => string,
): string {
  const text = word({ ...error, reason: reasonIn(error) }, label)
  if (process.env.NODE_ENV !== 'production' && !reported.has(error) && !text.includes(error.message)) {
    reported.add(error)
    const news = `A list did not load${label && ` for "${label}"`}. ${error.message.replace('redux-cascade: ', '')}`
    // An outage is no mistake in the app, and should not raise React Native's yellow box or fail a strict test.
    if (['http', 'network', 'timeout'].includes(error.kind)) console.info(`redux-cascade: ${news}`)
    else warn(news)
  }
  return text
}
