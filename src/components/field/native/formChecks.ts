import { createContext, useContext, useEffect } from 'react'
import { useLatest } from '../../base/commitHooks'

/** Stands in for the browser's form validation. */
export interface FormChecks {
  /** Submit was pressed too early, so fields show what is missing. */
  refused: boolean
  /** In the order that they mounted. */
  fields: Set<{ readonly current: FieldCheck }>
}

interface FieldCheck {
  problem: string | undefined
  /** Set while it holds text that is not its value. A tap on a button does not take focus from a text box. */
  text: { commit(): void; discard(): void } | undefined
}

export const FormChecksContext = /* @__PURE__ */ createContext<FormChecks | undefined>(undefined)

/** Tells the form around a field why it cannot be submitted. Returns that problem once it should be shown. */
export function useFormCheck(problem: string | undefined, text?: FieldCheck['text']): string | undefined {
  const { refused, fields } = useContext(FormChecksContext) ?? {}
  const latest = useLatest({ problem, text })
  useEffect(() => {
    fields?.add(latest)
    return () => void fields?.delete(latest)
  }, [fields, latest])
  return refused ? problem : undefined
}
