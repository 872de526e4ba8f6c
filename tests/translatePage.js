/**
 * Replaces each text node with two `<font>` elements, as Chrome's translator does. It needs no import, so that a
 * browser can run it. The words stay, so text that React can no longer reach shows as stale.
 */
export function translatePage() {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
  const texts = []
  while (walker.nextNode()) texts.push(walker.currentNode)
  for (const text of texts) {
    if (!text.data.trim() || text.parentElement.closest('font, script, style')) continue
    const font = document.createElement('font')
    font.appendChild(document.createElement('font')).append(text.data)
    text.replaceWith(font)
  }
}
