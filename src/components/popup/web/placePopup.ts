/** Edges in pixels, as `getBoundingClientRect` gives them. */
export interface Box {
  left: number
  top: number
  right: number
  bottom: number
}

/** The side of its anchor that a popup is on and, above or below it, the edges that line up. */
export interface Stance {
  side: keyof Box
  align: 'left' | 'right' | 'centre'
}

interface Size {
  width: number
  height: number
}

/** Pixels between a popup and its anchor. */
const GAP = 4
/** Pixels kept free at the edges of the room. */
const MARGIN = 8
/** A submenu's border and padding, so that its first row is level with its trigger. */
const INSET = 5
/** One row for a finger. Where even that has no space, the popup lies over its anchor. */
const LEAST_HEIGHT = 54

const OPPOSITE = { top: 'bottom', bottom: 'top', left: 'right', right: 'left', centre: 'centre' } as const

const isBeside = (side: Stance['side']): boolean => side === 'left' || side === 'right'

const spaceOn = (side: Stance['side'], anchor: Box, room: Box): number =>
  (side === 'top' || side === 'left' ? anchor[side] - room[side] : room[side] - anchor[side]) - GAP

function alignedLeft(align: Stance['align'], anchor: Box, width: number): number {
  if (align === 'centre') return (anchor.left + anchor.right - width) / 2
  return align === 'left' ? anchor.left : anchor.right - width
}

/** Keeps a stance for as long as the popup fits, and otherwise turns to where there is more space. */
export function chooseStance({ side, align }: Stance, anchor: Box, size: Size, room: Box): Stance {
  // More than the margin, or a list that was cut to fit would never move to the side with more space.
  const needed = isBeside(side) ? size.width : size.height + MARGIN + 2
  const space = spaceOn(side, anchor, room)
  const flips = space < needed && spaceOn(OPPOSITE[side], anchor, room) > space

  function overflow(tried: Stance['align']): number {
    const left = alignedLeft(tried, anchor, size.width)
    return Math.max(room.left - left, left + size.width - room.right, 0)
  }
  return {
    side: flips ? OPPOSITE[side] : side,
    align: overflow(OPPOSITE[align]) < overflow(align) ? OPPOSITE[align] : align,
  }
}

export const mostWidth = (room: Box): number => room.right - room.left - 2 * MARGIN

export function mostHeight({ side }: Stance, anchor: Box, room: Box): number {
  const space = isBeside(side) ? room.bottom - room.top - MARGIN : spaceOn(side, anchor, room)
  return Math.max(space - MARGIN, LEAST_HEIGHT)
}

/** Where a popup's top left corner goes, shifted into the room. */
export function placePopup(
  { side, align }: Stance,
  anchor: Box,
  { width, height }: Size,
  room: Box,
): Pick<Box, 'left' | 'top'> {
  const shift = (start: number, length: number, from: number, to: number): number =>
    Math.max(Math.min(start, to - MARGIN - length), from + MARGIN)
  if (isBeside(side)) {
    const left = side === 'left' ? anchor.left - GAP - width : anchor.right + GAP
    return {
      left: shift(left, width, room.left, room.right),
      top: shift(anchor.top - INSET, height, room.top, room.bottom),
    }
  }
  return {
    left: shift(alignedLeft(align, anchor, width), width, room.left, room.right),
    top:
      side === 'top'
        ? Math.max(anchor.top - GAP - height, room.top)
        : Math.min(anchor.bottom + GAP, room.bottom - height),
  }
}
