import { useSelector } from 'react-redux'
import type { LevelState, Option } from 'redux-cascade'
import type { RootState } from '../store/store'
import { Code } from './Code'

/** What is needed of a cascade to show its state. */
export interface Inspectable {
  selectors: {
    selectLevelNames(state: unknown): readonly string[]
    selectLevel(state: unknown, level: string): LevelState
    selectCanSubmit(state: unknown): boolean
  }
}

const MOST_SHOWN = 2

function abridge(options: readonly Option[]): string {
  const shown = options.slice(0, MOST_SHOWN).map(({ label }) => JSON.stringify(label))
  const more = options.length - shown.length
  return `[${[...shown, ...(more ? [`… ${more.toLocaleString('en')} more`] : [])].join(', ')}]`
}

function describeLevel({ status, value, options, waitingFor, unmatched, error }: LevelState): string {
  const lines = [`status: "${status}", value: ${JSON.stringify(value)}`]
  if (error) lines.push(`error: { kind: "${error.kind}", status: ${error.status ?? null} }`)
  else if (waitingFor.length) lines.push(`waitingFor: ${JSON.stringify(waitingFor)}`)
  else lines.push(`options: ${abridge(options)}`)
  if (unmatched.length) lines.push(`unmatched: ${JSON.stringify(unmatched)}`)
  return `{\n${lines.map((line) => `  ${line},\n`).join('')}}`
}

function describe({ selectors }: Inspectable, state: RootState): string {
  return [
    ...selectors
      .selectLevelNames(state)
      .map((name) => `${name}: ${describeLevel(selectors.selectLevel(state, name))}`),
    `canSubmit: ${selectors.selectCanSubmit(state)}`,
    `openMenus: ${JSON.stringify(state.cascadeMenu.open)}`,
  ].join(',\n')
}

export function LiveState({ cascade }: { cascade: Inspectable }) {
  const text = useSelector((state: RootState) => describe(cascade, state))
  return (
    <figure className="pane state">
      <figcaption>Live state, from the selectors</figcaption>
      <Code text={text} />
    </figure>
  )
}
