import { useReducer, useState } from 'react'
import {
  createInstanceUser,
  type InstanceUser,
  type UseOptions,
} from '../../features/lifecycle/instanceObserver'
import {
  createInstanceOwner,
  type InstanceOwner,
  type OwnerOptions,
} from '../../features/lifecycle/instanceOwner'
import { useCommits } from '../base/commitHooks'
import { useConnection } from './useConnection'

const increment = (count: number): number => count + 1

/** Keeps an instance in the store while the component is mounted. */
export function useInstanceUser(options: Omit<UseOptions, 'connected'> | undefined): InstanceUser {
  const connected = useConnection()
  const [, render] = useReducer(increment, 0)
  const [user] = useState(() => createInstanceUser(render))
  useCommits(user, options && user.prepare({ ...options, connected }))
  return user
}

/** The same, for the component that gives the instance its values. */
export function useInstanceOwner(options: Omit<OwnerOptions, 'connected' | 'renders'>): InstanceOwner {
  const connected = useConnection()
  const [renders, render] = useReducer(increment, 0)
  const [owner] = useState(() => createInstanceOwner(render))
  useCommits(owner, owner.prepare({ ...options, connected, renders }))
  return owner
}
