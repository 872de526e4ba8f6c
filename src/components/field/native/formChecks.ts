import { createContext, useContext, useEffect } from 'react'
import { useLatest } from '../../base/commitHooks'

/** Stands in for the browser's form validation. */
export interface FormChecks {
  /** Submit was pressed too early, so fields show what is missing. */
  refused: boolean
  /** Each field's problem, in the order that they mounted. */
  problems: Set<{ readonly current: string | undefined }>
}

export const FormChecksContext = /* @__PURE__ */ createContext<FormChecks | undefined>(undefined)

/** Tells the form around a field why it cannot be submitted. Returns that problem once it should be shown. */
export function useFormCheck(problem: string | undefined): string | undefined {
  const { refused, problems } = useContext(FormChecksContext) ?? {}
  const latest = useLatest(problem)
  useEffect(() => {
    problems?.add(latest)
    return () => void problems?.delete(latest)
  }, [problems, latest])
  return refused ? problem : undefined
}
