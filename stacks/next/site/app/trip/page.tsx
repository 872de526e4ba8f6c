'use client'

import { useRouter, useSearchParams } from 'next/navigation'
import { useTransition } from 'react'
import { createCascade, inUrl } from 'redux-cascade'
import { CascadeForm, useRouterSync } from 'redux-cascade/react'
import { StoreProvider } from '../StoreProvider'

const trip = createCascade({
  name: 'trip',
  persist: inUrl(),
  levels: (form) =>
    form.level('country', { label: 'Country', url: '/api/countries' }).level('region', {
      label: 'Region',
      parents: ['country'],
      url: '/api/countries/{country}/regions',
      autoSelect: 'single',
    }),
})

export default function Trip() {
  const router = useRouter()
  const [isNavigating, startTransition] = useTransition()
  useRouterSync(useSearchParams(), undefined, { isNavigating })
  return (
    <StoreProvider state={{}}>
      <CascadeForm cascade={trip} />
      <button onClick={() => startTransition(() => router.push('/trip/end'))}>Leave</button>
    </StoreProvider>
  )
}
