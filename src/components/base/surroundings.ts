import { createContext, createElement, useContext, useState, type ReactElement, type ReactNode } from 'react'
import { alike } from '../../features/json'
import type { Messages } from './locale'

/** What a widget inherits from the components around it. */
export interface Surroundings {
  messages?: Required<Messages>
  /** The id of the menu that it lies in, which stays open with it. */
  parentMenu?: string
  /** The instance whose form it lies in. */
  formId?: string
  /** With `applyOnSubmit`: the instance that fields work on in place of the one with the id `of`. */
  draft?: { of: string; instance: object }
  /** By level, from that form's `fields`. Unlike the labels that fields share, they are known on a server. */
  formLabels?: Readonly<Record<string, string>>
  /** Tells that form in which of its levels there is typed text that a submit would commit. */
  onTyping?: (level: string | undefined) => void
  /** By part. */
  formClasses?: Readonly<Record<string, string | undefined>>
}

const SurroundingsContext = /* @__PURE__ */ createContext<Surroundings>({})

export const useSurroundings = (): Surroundings => useContext(SurroundingsContext)

/** The instance that a field for this cascade works on. Anything else is given back, for its own error. */
export const draftOr = <Given>(cascade: Given, { draft }: Surroundings): Given =>
  draft && draft.of === (cascade as { id?: string } | undefined)?.id ? (draft.instance as Given) : cascade

/** Adds to the surroundings of its children. Objects may be written inline: only other contents render a widget. */
export function Surround({ children, ...own }: Surroundings & { children?: ReactNode }): ReactElement {
  const given = { ...useSurroundings(), ...own }
  const [value, setValue] = useState(given)
  if (!alike(value, given, 2)) setValue(given)
  return createElement(SurroundingsContext.Provider, { value }, children)
}
