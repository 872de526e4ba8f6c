/** Until it is placed, a popup lies in the page's corner, to which a pinched view would pan if a row were revealed. */
export const awaitsPlacing = (element: Element): boolean =>
  element.closest('.cascade-popup')?.hasAttribute('data-side') === false
