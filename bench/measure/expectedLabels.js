const withoutAccents = (text) => text.normalize('NFD').replace(/\p{Mark}/gu, '')

/** What a contestant should list for a search, worked out without any contestant's code. */
export function expectedLabels({ ignoresAccents, prefixesFirst }, labels, text, count) {
  const first = []
  const later = []
  for (const label of labels) {
    const at = (ignoresAccents ? withoutAccents(label) : label).toLowerCase().indexOf(text)
    if (at >= 0) (at && prefixesFirst ? later : first).push(label)
    if (first.length === count) break
  }
  return [...first, ...later].slice(0, count)
}
