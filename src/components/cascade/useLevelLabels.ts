import type { Store } from '@reduxjs/toolkit'
import { useMemo, useState } from 'react'
import { definitionOf, type AnyCascade } from '../../features/cascade/cascade'
import { translatedNode } from '../../features/cascade/definition'
import { own } from '../../features/json'
import type { Messages } from '../base/messages'
import { useSurroundings } from '../base/surroundings'
import { useClientLayoutEffect } from '../base/useClientLayoutEffect'
import { useConnection } from './useConnection'

// Labels that are given while rendering stay out of the store: a change of language is no action to replay.

/** By level name. */
type Labels = Readonly<Record<string, string>>

/** The part of a `fields` prop that names levels. */
export type LabelledFields = Readonly<Record<string, { label?: string } | undefined>>

const NO_LABELS: Labels = {}

/** An untyped app may pass an element, which no sentence can hold. */
const asText = (label: unknown): string => (typeof label === 'string' ? label : '')

export const labelsIn = (fields: LabelledFields | undefined): Labels =>
  Object.fromEntries(Object.entries(fields ?? {}).map(([level, field]) => [level, asText(field?.label)]))

/** The same object while the labels stay the same, although `fields` is written inline. */
export function useLabelsIn(fields: LabelledFields | undefined): Labels {
  const text = JSON.stringify(labelsIn(fields))
  return useMemo(() => JSON.parse(text), [text])
}

/** What the levels of a cascade are called just now. */
export interface LevelLabels {
  /** For a level's own field, where that is given no label. */
  defaultOf(level: string): string
  /** For a mention elsewhere: as the level's field on the page shows it. */
  shownOf(level: string): string
  /** The definition's, translated. */
  placeholderOf(level: string): string | undefined
  /** For `useSharedLabel`. */
  onShared(labels: Labels): void
}

/** Without a cascade, its result must not be asked for a level. */
export function useLevelLabels(
  cascade: AnyCascade | undefined,
  { translate }: Required<Messages>,
): LevelLabels {
  const { formId, formLabels } = useSurroundings()
  const inForm = formId === cascade?.id ? formLabels : undefined
  const [shared, onShared] = useState(NO_LABELS)
  return useMemo(() => {
    const nodeOf = (level: string) => translatedNode(definitionOf(cascade), level, translate)
    return {
      defaultOf: (level) => own(inForm, level) || nodeOf(level).label,
      shownOf: (level) => own(inForm, level) || own(shared, level) || nodeOf(level).label,
      placeholderOf: (level) => nodeOf(level).placeholder,
      onShared,
    }
  }, [cascade, inForm, shared, translate])
}

/** The mounted views of one instance, each with the level and label that it was given, if any. */
interface Views {
  given: Map<LevelLabels['onShared'], [level: string, label: string] | undefined>
  labels: Labels
}

const viewsByStore = new WeakMap<Store, Map<string, Views>>()

/** Tells the instance's other views of this one's label, and hears of theirs. */
export function useSharedLabel(
  id: string | undefined,
  onShared: LevelLabels['onShared'] | undefined,
  level = '',
  given?: string,
): void {
  const label = asText(given)
  const { store } = useConnection()
  useClientLayoutEffect(() => {
    if (id === undefined || !onShared) return
    const instances = viewsByStore.get(store) ?? new Map<string, Views>()
    const views: Views = instances.get(id) ?? { given: new Map(), labels: NO_LABELS }
    viewsByStore.set(store, instances.set(id, views))
    function share(): void {
      views.labels = Object.fromEntries([...views.given.values()].filter((entry) => entry !== undefined))
      for (const tell of views.given.keys()) tell(views.labels)
    }

    views.given.set(onShared, label ? [level, label] : undefined)
    if (label) share()
    else onShared(views.labels)
    return () => {
      views.given.delete(onShared)
      if (label) share()
      if (!views.given.size) instances.delete(id)
    }
  }, [store, id, onShared, level, label])
}
