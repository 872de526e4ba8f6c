import { describe, expect, it } from 'vitest'
import { levelFrom } from '../support/replies'
import { addressCascade, oneLevel, SAVED } from '../support/sources'
import { started } from '../support/stores'

describe('a failed load', () => {
  it('is an error on its own level, loses no value, and can be retried', async () => {
    const { address, loads, requests } = addressCascade()
    loads.region.mockRejectedValueOnce(new Error('Down'))
    const form = await started(address, SAVED)
    expect(form.statuses()).toEqual(['ready', 'error', 'ready'])
    expect(form.level('region')).toMatchObject({ error: { kind: 'loader', message: 'Down' }, unmatched: [] })
    expect([form.values(), form.canSubmit()]).toEqual([SAVED, false])
    form.retry('region')
    expect(form.level('region')).toMatchObject({ status: 'loading', error: null })
    await form.settled()
    expect([form.canSubmit(), requests()]).toEqual([true, 4])
  })

  it('is not cached', async () => {
    const { address, loads } = addressCascade()
    loads.region.mockRejectedValueOnce(new Error('Down'))
    const form = await started(address, { country: 'ch' })
    await form.choose('country', 'br')
    await form.choose('country', 'ch')
    expect(form.level('region').status).toBe('ready')
  })
})

describe('an error with only a title', () => {
  const refused = (type) =>
    new Response('{"title":"Your plan has ended"}', { status: 403, headers: { 'content-type': type } })

  it('shows it, if it is Problem Details', async () => {
    const { error } = await levelFrom(refused('application/problem+json; charset=utf-8'))
    expect(error.message).toBe('The server answered 403: Your plan has ended')
    expect((await levelFrom(refused('application/json'))).error.message).toBe('The server answered 403.')
  })

  it('shows it where a client has thrown it', async () => {
    const load = () => Promise.reject({ status: 403, data: { title: 'Your plan has ended' } })
    expect((await started(oneLevel({ load }))).level('item').error.message).toContain('Your plan has ended')
  })
})
