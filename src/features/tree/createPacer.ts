import { cached } from '../cached'
import { listsAnswered, type Answer } from '../cascade/cascadeActions'
import {
  everyUser,
  isCheck,
  isPending,
  selectCascadeState,
  usersOf,
  type List,
} from '../cascade/cascadeState'
import type { StoreApi } from '../cascade/connection'
import { MANY_LISTS, MOST_OPEN_IN_CHECK } from '../sources/source'
import { deadline } from '../timers'

/** What the loader lends it. */
interface PacerHost {
  store: StoreApi
  /** The keys of the lists whose requests are open. */
  waiting: Set<string>
  schedule(task: () => void): void
  onIdle(key: string): void
  start(key: string): void
}

/** The longest that an answer waits for others, in milliseconds. */
const LONGEST_HOLD = 100

export type Pacer = ReturnType<typeof createPacer>

/** Paces the requests and the replies of one store's trees, which may need a thousand lists at a time. */
export function createPacer({ store: { dispatch, getState }, waiting, schedule, onIdle, start }: PacerHost) {
  /** By the id of an instance that checks posted paths: the lists that it needs, of which only a few may be open. */
  const queues = new Map<string, Set<string>>()
  /** The answers of a large tree, which wait to land in one action. */
  const gathered = new Map<string, { answer: Answer; list: List }>()
  let cancelHold: (() => void) | undefined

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

  /** Nobody wants the list any more. */
  function drop(key: string): void {
    gathered.delete(key)
    end(key, true)
  }

  /** The list is waiting for its turn, or its answer for others. */
  const holds = (key: string): boolean =>
    gathered.has(key) || [...queues.values()].some((queue) => queue.has(key))

  return {
    /** Whether a list may be worked on now. One that must wait for its turn is given to `start` then. */
    admits(key: string, list: List): boolean {
      if (gathered.get(key)?.list === list) return false
      // The list has changed while it was held: it was refreshed, or saved state has brought its options.
      if (gathered.has(key) || (!isPending(list) && holds(key))) {
        waiting.delete(key)
        drop(key)
        onIdle(key)
      }
      if (!isPending(list) || waiting.has(key)) return true
      const state = selectCascadeState(getState())
      if (!everyUser(state, key, (instance) => isCheck(instance) && instance.checked)) return true
      const ids = usersOf(state.instances, key)
      for (const id of ids) cached(queues, id, () => new Set()).add(key)
      return !ids.length || ids.some((id) => headOf(queues.get(id)!).includes(key))
    },
    /** Hears of each answer. Returns whether it has kept it, to hand it to the slice with others. */
    gathers(answer: Answer, list: List, isLate: boolean): boolean {
      // Each action reconciles a whole instance, so one action for each of a tree's lists would be quadratic.
      const isOneOfMany = everyUser(
        selectCascadeState(getState()),
        answer.key,
        ({ tree, lists }) => tree && lists.length > MANY_LISTS,
      )
      // The roots go first, since they may show that the other lists are not needed.
      const isKept = isOneOfMany && list.request.level !== '0'
      if (isKept) gathered.set(answer.key, { answer, list })
      end(answer.key, isLate)
      return isKept
    },
    drop,
    holds,
  }
}
