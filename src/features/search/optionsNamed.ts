import { cached } from '../cached'
import type { Option } from '../options/option'
import { foldText } from './foldText'

/** Case and accents count only where they tell several apart. */
function withLabel(options: readonly Option[], text: string): readonly Option[] {
  const folded = foldText(text)
  const alike = options.filter(({ label }) => foldText(label) === folded)
  const enabled = alike.filter(({ disabled }) => !disabled)
  const exact = enabled.filter(({ label }) => label === text)
  return exact.length ? exact : enabled.length ? enabled : alike
}

/** The reducer asks again at each change, and a list may be long. */
const lastAnswers = new WeakMap<readonly Option[], Map<string, readonly Option[]>>()

/** The options whose whole label is this text. Disabled ones count only where no other does. */
export function optionsLabelled(options: readonly Option[], text: string): readonly Option[] {
  const answers = cached(lastAnswers, options, () => new Map())
  return cached(answers, text, () => withLabel(options, text))
}

/** Those of them that can be chosen. */
export const optionsNamed = (options: readonly Option[], text: string): readonly Option[] =>
  withLabel(options, text).filter(({ disabled }) => !disabled)
