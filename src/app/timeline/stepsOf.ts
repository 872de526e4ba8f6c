import type { UnknownAction } from '@reduxjs/toolkit'
import type { History } from './createTimeline'

export interface Step {
  /** Where in the history it ends. */
  position: number
  type: string
  detail: string
}

/** RTK Query's own bookkeeping changes nothing on screen, so it counts as part of the step before it. */
const BOOKKEEPING = /^\w+Api\//

function detailOf({ payload }: UnknownAction): string {
  if (typeof payload !== 'object' || !payload) return typeof payload === 'string' ? payload : ''
  const { name, level, value, search, text, reason, page, id } = payload as Record<string, unknown>
  if (page) return `${(page as { options: unknown[] }).options.length.toLocaleString('en')} options`
  if (value !== undefined) return `${level ?? name}: ${JSON.stringify(value)}`
  const typed = search ?? text
  return typed === undefined ? String(level ?? reason ?? id ?? '') : JSON.stringify(typed)
}

export function stepsOf({ stagedActionIds, actionsById }: History): Step[] {
  const steps: Step[] = []
  stagedActionIds.forEach((id, position) => {
    const { action } = actionsById[id]!
    if (BOOKKEEPING.test(action.type)) steps.at(-1)!.position = position
    else steps.push({ position, type: position ? action.type : 'start', detail: detailOf(action) })
  })
  return steps
}
