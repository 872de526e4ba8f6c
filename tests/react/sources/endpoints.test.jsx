import { createApi } from '@reduxjs/toolkit/query'
import { createCascade } from 'redux-cascade'
import { CascadeForm } from 'redux-cascade/react'
import { test } from 'vitest'
import { createApp } from '../support/app'
import { expectShown, renderInStore } from '../support/page'

test('a form that is mounted again honours refetchOnMountOrArgChange', async () => {
  let count = 0
  const api = createApi({
    refetchOnMountOrArgChange: true,
    baseQuery: async () => ({ data: [{ id: 1, name: `Reply ${++count}` }] }),
    endpoints: (build) => ({ items: build.query({ query: () => '' }) }),
  })
  const cascade = createCascade({ name: 'one', levels: { item: { endpoint: api.endpoints.items } } })
  const form = <CascadeForm cascade={cascade} initialValues={{ item: 1 }} />
  const { rerender } = renderInStore(form, createApp({ api }).store)
  await expectShown(['Reply 1'])
  rerender(null)
  rerender(form)
  await expectShown(['Reply 2'])
})
