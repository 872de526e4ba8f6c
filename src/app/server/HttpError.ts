/** A failure that the router sends to the client as it is. */
export class HttpError extends Error {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}

export function notFound(what: string): never {
  throw new HttpError(404, `No such ${what}.`)
}
