import { SHOULD_AUTOBATCH } from '@reduxjs/toolkit'
import { listsAnswered, optionsFailed, optionsLoaded, type Answer } from '../cascade/cascadeActions'
import {
  isCheck,
  isPending,
  selectCascadeState,
  usersOf,
  type Instance,
  type List,
} from '../cascade/cascadeState'
import type { StoreApi } from '../cascade/connection'
import { MOST_OPEN_IN_CHECK } from '../sources/source'
import { deadline } from '../timers'

/** Paces the requests and the replies of one store, where there are many at a time. */
export interface Traffic {
  /** Whether a list may be worked on now. One that must wait for its turn is given to `start` then. */
  admits(key: string, list: List): boolean
  /** The list's request is open. */
  waitFor(key: string): void
  /** Hands an answer to the slice, at once or with others. `isLate`: it was not at hand when it was asked for. */
  deliver(answer: Answer, list: List, isLate: boolean): void
  /** Nobody wants the list any more. */
  drop(key: string): void
  /** The list is waiting for its turn, or its answer for others. */
  holds(key: string): boolean
}

export interface TrafficHost {
  /** Runs a task once the reactions under way have ended. */
  schedule(task: () => void): void
  onIdle(key: string): void
  start(key: string): void
}

/** More lists than a form has. */
const MANY = 10
/** The longest that an answer waits for others, in milliseconds. */
const LONGEST_HOLD = 100

export function createTraffic(
  { dispatch, getState }: StoreApi,
  { schedule, onIdle, start }: TrafficHost,
): Traffic {
  const waiting = new Set<string>()
  /** By the id of an instance that checks posted paths: the lists that it needs, of which only a few may be open. */
  const queues = new Map<string, Set<string>>()
  /** The answers of a large tree, which wait to land in one action. */
  const gathered = new Map<string, { answer: Answer; list: List }>()
  let cancelHold: (() => void) | undefined

  function usersAt(key: string): [id: string, instance: Instance][] {
    const { instances } = selectCascadeState(getState())
    return usersOf(instances, key).map((id) => [id, instances[id]!])
  }

  function headOf(queue: Set<string>): string[] {
    const head: string[] = []
    for (const key of queue) if (head.push(key) === MOST_OPEN_IN_CHECK) break
    return head
  }

  function flush(): void {
    cancelHold?.()
    cancelHold = undefined
    const answers = [...gathered.values()].map(({ answer }) => answer)
    gathered.clear()
    if (answers.length) dispatch(listsAnswered({ answers }))
    for (const { key } of answers) onIdle(key)
  }

  function end(key: string, isLate: boolean): void {
    waiting.delete(key)
    for (const [id, queue] of queues) {
      if (!queue.delete(key)) continue
      if (!queue.size) queues.delete(id)
      schedule(() => headOf(queue).forEach(start))
    }
    if (!gathered.size) return
    schedule(() => {
      if (queues.size || (isLate && waiting.size)) cancelHold ??= deadline(flush, LONGEST_HOLD)
      else flush()
    })
  }

  function drop(key: string): void {
    gathered.delete(key)
    end(key, true)
    onIdle(key)
  }

  const holds = (key: string): boolean =>
    gathered.has(key) || [...queues.values()].some((queue) => queue.has(key))

  return {
    admits(key, list) {
      if (gathered.get(key)?.list === list) return false
      // The list has changed while it was held: it was refreshed, or saved state has brought its options.
      if (gathered.has(key) || (!isPending(list) && holds(key))) drop(key)
      if (!isPending(list) || waiting.has(key)) return true
      const users = usersAt(key)
      if (!users.length || !users.every(([, instance]) => isCheck(instance) && instance.checked)) return true
      for (const [id] of users) queues.set(id, (queues.get(id) ?? new Set<string>()).add(key))
      return users.some(([id]) => headOf(queues.get(id)!).includes(key))
    },
    waitFor: (key) => waiting.add(key),
    deliver(answer, list, isLate) {
      const { key } = answer
      // Each action reconciles a whole instance, so one action for each of a tree's lists would be quadratic.
      const isOneOfMany = usersAt(key).every(([, { tree, lists }]) => tree && lists.length > MANY)
      // The roots go first, since they may show that the other lists are not needed.
      if (isOneOfMany && list.request.level !== '0') {
        gathered.set(key, { answer, list })
        return end(key, isLate)
      }
      // Each notice from the store runs every mounted selector. So many replies share one a frame, as RTK Query's do.
      const meta = isLate && waiting.size > MANY && { meta: { [SHOULD_AUTOBATCH]: true } }
      end(key, isLate)
      dispatch({ ...('error' in answer ? optionsFailed(answer) : optionsLoaded(answer)), ...meta })
      onIdle(key)
    },
    drop,
    holds,
  }
}
