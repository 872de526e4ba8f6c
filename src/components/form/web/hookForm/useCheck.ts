import { useCallback, useMemo, useRef } from 'react'
import type { UseFormReturn } from 'react-hook-form'
import { definitionOf, type AnyCascade } from '../../../../features/cascade/cascade'
import { valuesIn } from '../../../../features/cascade/selection'
import type { Messages } from '../../../base/messages'
import { useClientLayoutEffect, useLatest } from '../../../base/commitHooks'
import { useConnection } from '../../../cascade/useConnection'
import { createChecker } from './createChecker'
import { guardResolver, type Check, type Problems } from './guardResolver'
import { watchSubmits, type Submits } from './watchSubmits'

interface CheckOptions {
  name: string
  /** The form's field that holds a level's errors. */
  fieldOf(level: string): string
  /** Those that `fields` gives, by level name. */
  labels: Readonly<Record<string, string>>
  messages: Required<Messages>
  disabled: boolean
  onSubmitStart(): void
}

/** Checks the values that the form holds, which the store may not have yet. A resolver is made to ask too. */
export function useCheck(
  { control, getValues }: UseFormReturn,
  cascade: AnyCascade,
  options: CheckOptions,
): Check {
  const { store } = useConnection()
  const checker = useMemo(() => createChecker(cascade, store), [cascade, store])
  const submits = useRef<Submits>(undefined)

  const { graph, tree, toSelection } = definitionOf(cascade)
  const { labels, messages } = options
  const translate = (text: string): string =>
    labels[graph.find(({ label }) => label === text)?.name ?? ''] || messages.translate(text)
  /** As the fields read it: the object may have keys of the app's own, and JSON would take `NaN` for nothing. */
  function heldText(): string {
    const held: unknown = getValues(options.name)
    const selection = held ? toSelection(held) : null
    return JSON.stringify(selection?.leaves ? held : valuesIn({ graph, tree }, selection))
  }
  const latest = useLatest({ ...options, checker, graph, translate, heldText })

  const judge = useCallback(
    async (text: string): Promise<Problems> => {
      const { checker, graph, translate, messages, disabled } = latest.current
      if (disabled) return new Map()
      const wording = JSON.stringify(graph.map(({ label }) => messages.required(translate(label))))
      const issues = await checker(JSON.parse(text), { ...messages, translate }, wording)
      // Reversed, so that the first issue wins where levels share a field.
      const byField = issues.map(
        ({ path, message }) => [latest.current.fieldOf(path?.[0] ?? graph[0]!.name), message] as const,
      )
      return new Map(byField.reverse())
    },
    [latest],
  )
  const check = useMemo<Check>(() => {
    async function judgeHeld(): Promise<Problems> {
      const text = latest.current.heldText()
      const problems = await judge(text)
      return text === latest.current.heldText() ? problems : judgeHeld()
    }
    return () => submits.current?.problems() ?? judgeHeld()
  }, [latest, judge])

  useClientLayoutEffect(() => guardResolver(control, check), [control, check])
  useClientLayoutEffect(() => {
    submits.current = watchSubmits(control, () => {
      latest.current.onSubmitStart()
      return judge(latest.current.heldText())
    })
    return submits.current.stop
  }, [control, latest, judge])
  return check
}
