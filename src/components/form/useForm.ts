import { useId, useReducer, useState, type ReactNode } from 'react'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { selectInstance } from '../../features/cascade/cascadeState'
import type { LevelChoice, LevelType } from '../../features/cascade/levelChain'
import type { ChangeReason } from '../../features/dropdown/dropdownState'
import { createFormDraft } from '../../features/lifecycle/formDraft'
import type { Option } from '../../features/options/option'
import { fail } from '../../features/report'
import type { Filter } from '../../features/search/searchOptions'
import { useCommits } from '../base/commitHooks'
import { useConnection, useSelector } from '../base/storeHooks'
import { labelsIn, type LabelledFields } from '../cascade/fieldState'
import { useOwner, type CascadeOptions } from '../cascade/useCascade'
import type { FieldOptions } from '../dropdown/dropdownOptions'

/** Throws for a cascade that a form cannot lay out as fields by itself. */
export function requireFields(cascade: unknown): void {
  if (definitionOf(cascade).tree?.multiple) {
    fail('A tree with `multiple` has no fields of its own.', 'Put a `<CascadePicker>` inside the form.')
  }
}

/** What a form takes on every platform, beside what `useCascade` does. */
export interface DraftOptions {
  /** The fields work on a draft. The values, the URL, storage and `onChange` change only at submit. */
  applyOnSubmit?: boolean
}

export type LevelOption<Level extends LevelType> = Option<Level['value'], Level['data']>

/** What a level's field takes on every platform. */
export interface LevelFieldOptions<Level extends LevelType> extends FieldOptions {
  /** Called when the user changes this field, and not when code or a parent does. */
  onChange?: (value: LevelChoice<Level>, option: LevelOption<Level> | null, reason: ChangeReason) => void
  /** Replaces the built-in search. */
  filter?: Filter<LevelOption<Level>>
  /** Disables options in this field only. One that is chosen stays valid. */
  isOptionDisabled?: (option: LevelOption<Level>) => boolean
  /** Offers to create an option from the typed text. Return its value to choose it. */
  onCreate?: (text: string) => Level['value'] | void | Promise<Level['value'] | void>
  /** Renders the chosen option or, with `multiple`, a chip's content. */
  renderValue?: (option: LevelOption<Level>) => ReactNode
}

interface FormOptions extends CascadeOptions<unknown, unknown>, DraftOptions {
  cascade: AnyCascade
  fields?: LabelledFields
  children?: unknown
}

/** All of a form but its markup. */
export function useForm(options: FormOptions) {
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
  // On a server, and in a past that has no draft, the fields show the form's own values.
  const isInStore = useSelector((root) => Boolean(started && selectInstance(root, started.id)))
  const shown = wanted && wanted === started && isInStore ? wanted : cascade
  const handle = useOwner(cascade, options, { shown, onEvent: draft.onEvent })
  const logOuts = connected.connection.logOutCount()
  useCommits(draft, wanted && { connected, cascade: wanted, applied: cascade, logOuts })

  // Submit commits the text that is being typed, so it must not look disabled while only that text is missing.
  const [typedIn, onTyping] = useState<string>()
  const isRestReady = typedIn !== undefined && handle.missing.every((level) => level === typedIn)
  return {
    /** Of the instance that the fields work on. */
    handle,
    looksReady: handle.canSubmit || isRestReady,
    /** For its fields. */
    surroundings: {
      formId: shown.id,
      formLabels: labelsIn(fields),
      onTyping,
      draft: shown === cascade ? undefined : { of: cascade.id, instance: shown },
    },
    /** Gives the values, having applied a draft, or nothing if they cannot be submitted. */
    submit() {
      const root = connected.store.getState()
      if (!shown.selectors.selectCanSubmit(root)) return undefined
      if (shown !== cascade) draft.apply()
      return { values: shown.selectors.selectValues(root) }
    },
  }
}
