import { warn } from '../report'
import type { Option } from './option'

export function warnOfRepeat({ value }: Option): void {
  // Tested here as well, so that a production bundle drops the text.
  if (process.env.NODE_ENV !== 'production')
    warn(`Several rows have the value "${value}"; the first is kept. Point \`valueField\` at a unique key.`)
}
