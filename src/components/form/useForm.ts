import { useId, useReducer, useState } from 'react'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { selectInstance } from '../../features/cascade/cascadeState'
import type { LevelTypes } from '../../features/cascade/levelChain'
import { createFormDraft } from '../../features/lifecycle/formDraft'
import { useCommits } from '../base/commitHooks'
import { useConnection, useSelector } from '../base/storeHooks'
import type { Surroundings } from '../base/surroundings'
import { labelsIn, type LabelledFields } from '../cascade/fieldState'
import { useHandle, useOwner, type CascadeHandle, type CascadeOptions } from '../cascade/useCascade'
import { requireFields } from './requireFields'

/** What a form takes on every platform, beside what `useCascade` does. */
export interface DraftOptions {
  /** The fields work on a draft. The values, the URL, storage and `onChange` change only at submit. */
  applyOnSubmit?: boolean
}

interface FormOptions extends CascadeOptions<unknown, unknown>, DraftOptions {
  cascade: AnyCascade
  fields?: LabelledFields
  children?: unknown
}

/** All of a form but its markup. */
export interface Form {
  /** Of the instance that the fields work on. */
  handle: CascadeHandle<LevelTypes, unknown, unknown>
  looksReady: boolean
  /** For its fields. */
  surroundings: Surroundings
  /** Gives the values, having applied a draft, or nothing if they cannot be submitted. */
  submit(): { values: unknown } | undefined
}

/** Submit commits the text that is being typed, so it must not look disabled while only that text is missing. */
function useIsRestReady({ selectors }: AnyCascade, typedIn: string | undefined): boolean {
  return useSelector(
    (root) =>
      typedIn !== undefined &&
      selectors
        .selectLevelNames(root)
        .every((level) => level === typedIn || !selectors.selectLevel(root, level).blocksSubmit),
  )
}

export function useForm(options: FormOptions): Form {
  const { cascade, applyOnSubmit, fields, children } = options
  const connected = useConnection()
  // It names the mistake, if this is no cascade.
  definitionOf(cascade)
  if (!children) requireFields(cascade)

  const name = `draft${useId()}`
  const wanted = applyOnSubmit ? cascade.instance(name) : undefined
  const [started, setStarted] = useState<AnyCascade>()
  const [, render] = useReducer((count: number) => count + 1, 0)
  const [draft] = useState(() => createFormDraft(setStarted, render))
  useOwner(cascade, options, { onEvent: draft.onEvent })
  const logOuts = connected.connection.logOutCount()
  useCommits(draft, wanted && { connected, cascade: wanted, applied: cascade, logOuts })
  // On a server, and in a past that has no draft, the fields show the form's own values.
  const isInStore = useSelector((root) => Boolean(started && selectInstance(root, started.id)))
  const shown = wanted && wanted === started && isInStore ? wanted : cascade

  const handle = useHandle(shown)
  const [typedIn, onTyping] = useState<string>()
  const isRestReady = useIsRestReady(shown, typedIn)
  return {
    handle,
    looksReady: handle.canSubmit || isRestReady,
    surroundings: {
      formId: shown.id,
      formLabels: labelsIn(fields),
      onTyping,
      draft: shown === cascade ? undefined : { of: cascade.id, instance: shown },
    },
    submit() {
      const root = connected.store.getState()
      if (!shown.selectors.selectCanSubmit(root)) return undefined
      if (shown !== cascade) draft.apply()
      return { values: shown.selectors.selectValues(root) }
    },
  }
}
