export const count = (number) => Math.round(number).toLocaleString('en')

/** Two or three digits, which is all that the measurements bear. */
export const figure = (number) => (number >= 100 ? count(number) : number.toFixed(number >= 1 ? 1 : 2))

/** A Markdown table whose columns line up in a terminal. */
export function table(title, head, rows) {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column].length)))
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`
  const rule = widths.map((width) => '-'.repeat(width))
  return `\n## ${title}\n\n${[head, rule, ...rows].map(line).join('\n')}`
}
