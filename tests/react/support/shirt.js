import { createCascade } from 'redux-cascade'

export const shirt = createCascade({
  name: 'shirt',
  levels: {
    size: { label: 'Size', options: ['S', 'M'] },
    fit: { label: 'Fit', parents: ['size'], options: ['Slim'] },
  },
})
