export interface Point {
  x: number
  y: number
}

/** Pixels by which a hand may miss a corner. */
const TOLERANCE = 12

/** Whether a pointer that left `from` is still in the triangle between there and the near side of a submenu. */
export function isHeadingFor(
  box: { left: number; right: number; top: number; bottom: number },
  from: Point,
  now: Point,
): boolean {
  const progress = (now.x - from.x) / ((box.left > from.x ? box.left : box.right) - from.x)
  const towards = (y: number): number => from.y + (y - from.y) * progress
  return progress > 0 && now.y >= towards(box.top - TOLERANCE) && now.y <= towards(box.bottom + TOLERANCE)
}
