import {
  englishChooseFirst,
  englishRequired,
  englishTooLong,
  englishUnmatched,
} from '../../features/cascade/schema'

/** A text for each plural category of the language. `#` stands for the number. */
export type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string }

/** Every string that the components show or announce. */
export interface Messages {
  /** Decides plurals and how numbers are written. */
  locale: string
  /** While nothing is chosen. */
  placeholder: string
  /** While a list loads. */
  loading: string
  /** A list has no rows. */
  empty: string
  /** Under a field whose parent has nothing to choose from. */
  notNeeded: string
  /** A search found nothing. */
  noMatches: string
  /** The button beside an error. */
  retry: string
  /** The row that chooses everything. */
  selectAll: string
  /** A form's button. */
  submit: string
  /** A form's button. */
  reset: string
  /** A picker's button. */
  back: string
  /** A picker's button. */
  done: string
  /** Names the backdrop of a list in React Native. */
  close: string
  /** Describes a picker's row that leads to another level, for a screen reader. */
  branch?: string
  /** How many options a search found, or how many rows a facet's option would leave. */
  results: Plural
  /** Stands for several choices. */
  summary: Plural
  /** Stands for the chips that are not shown. */
  moreChips: Plural
  /** The most that can be chosen. */
  max: Plural
  /** The fewest characters that the server searches for. */
  minLength: Plural
  /** Under a blocked field. */
  chooseFirst(parents: readonly string[]): string
  /** Under a field that stopped a submit. */
  required(label: string): string
  /** Under a field whose list lacks its value. */
  unmatched(values: readonly string[]): string
  /** Under a field that was given a name which several options have. */
  ambiguous?(name: string): string
  /** Under a field whose custom value is past `limits.text`. */
  tooLong?(most: number): string
  /** Announced when a parent has emptied a field. */
  cleared(label: string): string
  /** Names the cross in a field. */
  clear(label: string): string
  /** Names the search box inside a list in React Native. */
  search(label: string): string
  /** Names the cross on a chip. */
  remove(label: string): string
  /** Announced when a search has added a chip, or a key has checked a picker's row. */
  added?(label: string): string
  /** Announced when a chip or a check has gone. */
  removed(label: string): string
  /** The row that creates an option. */
  create(text: string): string
  /** A failed load. `reason` is the server's own message, if it sent one; `message` is for the developer. */
  error(error: { kind: string; message: string; status?: number; reason?: string }, label: string): string
  /** A schema's issue with a value that is malformed, or that no list vouches for. */
  unverified?(label: string): string
  /** A schema's issue with the values as a whole. */
  unverifiedValues?: string
  /** Translates the labels and placeholders in cascades' definitions, as `t` does. Default: they stay as written. */
  translate?(text: string): string
}

/** A language that the package ships. How to translate an app's own labels is for the app to say. */
export type Locale = Required<Omit<Messages, 'translate'>>

export const english: Locale = {
  locale: 'en',
  placeholder: 'Select…',
  loading: 'Loading…',
  empty: 'No options',
  notNeeded: 'Not needed',
  noMatches: 'No matches',
  retry: 'Retry',
  selectAll: 'Select all',
  submit: 'Submit',
  reset: 'Reset',
  back: 'Back',
  done: 'Done',
  close: 'Close',
  branch: 'Opens a list',
  results: { one: '# result', other: '# results' },
  summary: { one: '# selected', other: '# selected' },
  moreChips: { one: '+#', other: '+#' },
  max: { one: 'Choose at most #', other: 'Choose at most #' },
  minLength: { one: 'Type to search', other: 'Type at least # characters' },
  chooseFirst: englishChooseFirst,
  required: englishRequired,
  unmatched: englishUnmatched,
  ambiguous: (name) => `Several options are called “${name}”`,
  tooLong: englishTooLong,
  cleared: (label) => `${label} was cleared`,
  clear: (label) => `Clear ${label}`,
  search: (label) => `Search ${label}`,
  remove: (label) => `Remove ${label}`,
  added: (label) => `${label} was added`,
  removed: (label) => `${label} was removed`,
  create: (text) => `Create “${text}”`,
  error: ({ reason }) => reason ?? 'The list could not be loaded',
  unverified: (label) => `${label} could not be checked`,
  unverifiedValues: 'The values could not be checked',
}
