import { describe, expect, it } from 'vitest'
import { addressCascade, heldLoader, oneLevel, SAVED } from '../support/sources'
import { drive, started } from '../support/stores'

describe('refresh', () => {
  it('keeps the old options meanwhile, and then judges the value anew', async () => {
    const { address, loads, requests } = addressCascade()
    const form = await started(address, SAVED)
    loads.city.mockResolvedValue(['New'])
    form.refresh('city')
    expect(form.level('city')).toMatchObject({ status: 'ready', refreshing: true, selected: { value: 2 } })
    await form.settled()
    expect(form.level('city')).toMatchObject({ refreshing: false, unmatched: [2] })
    expect(requests()).toBe(4)
  })

  it('keeps the list when it fails', async () => {
    const { address, loads } = addressCascade()
    const form = await started(address, SAVED)
    loads.city.mockRejectedValueOnce(new Error('Down'))
    form.refresh()
    await form.settled()
    expect(form.level('city')).toMatchObject({
      status: 'ready',
      error: null,
      backgroundError: { message: 'Down' },
    })
    form.retry('city')
    await form.settled()
    expect(form.level('city').backgroundError).toBe(null)
  })

  it('does not take the reply of a request that was already running', async () => {
    const load = heldLoader()
    const form = drive(oneLevel({ load }))
    form.init()
    form.refresh()
    await load.calls[0].answer(['stale'])
    expect(form.level('item').status).toBe('loading')
    await load.calls[1].answer(['fresh'])
    expect(form.labels('item')).toEqual(['fresh'])
  })

  it('also forgets the lists cached under other parents', async () => {
    const { address, loads } = addressCascade()
    const form = await started(address, { country: 'ch' })
    await form.choose('country', 'br')
    loads.region.mockResolvedValue(['New'])
    form.refresh('region')
    await form.choose('country', 'ch')
    expect(form.labels('region')).toEqual(['New'])
  })
})
