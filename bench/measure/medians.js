function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2
}

/** The median of each figure over several runs. */
export const medians = (runs) =>
  Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]))

/** Measures the contestants in turn, each run starting with the next, so that a slow spell falls on them all. */
export async function interleave(contestants, runs, measure) {
  const results = new Map(contestants.map((contestant) => [contestant, []]))
  for (let run = 0; run < runs; run++) {
    for (const turn of contestants.keys()) {
      const contestant = contestants[(run + turn) % contestants.length]
      results.get(contestant).push(await measure(contestant))
    }
  }
  return [...results].map(([contestant, figures]) => ({ ...contestant, ...medians(figures) }))
}
