import { warn } from '../report'
import type { Option } from './option'

export const warnOfRepeat = ({ value }: Option): void =>
  warn(`Several rows have the value "${value}"; the first is kept. Point \`valueField\` at a unique key.`)
