import { createCascade } from 'redux-cascade'
import { prepareHeaders } from '../../../store/requests'

export const line = createCascade({
  name: 'line',
  prepareHeaders,
  levels: (form) =>
    form
      .level('category', {
        label: 'Category',
        url: '/api/categories',
        lazy: true,
      })
      .level('product', {
        label: 'Product',
        parents: ['category'],
        url: '/api/categories/{category}/products',
        lazy: true,
      })
      .level('variant', {
        label: 'Variant',
        parents: ['product'],
        url: '/api/products/{product}/variants',
        lazy: true,
      }),
})
