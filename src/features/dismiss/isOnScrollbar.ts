/** Scrollbars lie outside their element's client area, on either side. */
export function isOnScrollbar(event: MouseEvent, target: Element): boolean {
  const { clientWidth, clientHeight } = target
  if (!clientWidth) return false
  const isPage = target === target.ownerDocument.documentElement
  if (!isPage && !/auto|scroll/.test(getComputedStyle(target).overflow)) return false
  const box = isPage ? { left: 0, top: 0 } : target.getBoundingClientRect()
  const x = event.clientX - box.left - target.clientLeft
  const y = event.clientY - box.top - target.clientTop
  return (
    (target.scrollHeight > clientHeight && (x < 0 || x >= clientWidth)) ||
    (target.scrollWidth > clientWidth && y >= clientHeight)
  )
}
