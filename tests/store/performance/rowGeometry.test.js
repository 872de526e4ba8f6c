import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createRowGeometry } from '../../../src/features/menu/rowGeometry'

test('rows that were never measured are as high as most of the first', () => {
  const { startOf, indexAt, learn } = createRowGeometry()
  expect(learn([...[0, NaN].entries()])).toBe(false)
  expect(startOf(10)).toBe(360)
  expect(learn([...[80, 50, 50].entries()])).toBe(true)
  expect(learn([...[80, 50, 50, 50].entries()])).toBe(false)
  expect(startOf(1_000_000)).toBe(50_000_030)
  expect([-5, 79, 80, Infinity].map((offset) => indexAt(offset, 1_000_000))).toEqual([0, 0, 1, 999_999])
})

test('measured rows start where the ones before them end, whatever was known before', () => {
  const heights = fc.array(fc.integer({ min: 1, max: 400 }).map((quarters) => quarters / 4))
  fc.assert(
    fc.property(heights, heights, (earlier, now) => {
      const { startOf, indexAt, learn } = createRowGeometry()
      learn([...earlier.entries()])
      learn([...now.entries()])
      let start = 0
      for (const [index, height] of now.entries()) {
        expect(startOf(index)).toBe(start)
        expect(indexAt(start + height / 2, now.length)).toBe(index)
        start += height
      }
    }),
  )
})
