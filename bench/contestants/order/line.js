import { createCascade } from 'redux-cascade'

export const createLine = () =>
  createCascade({
    name: 'line',
    levels: (form) =>
      form
        .level('category', { label: 'Category', lazy: true, url: '/catalogue/categories.json' })
        .level('product', {
          label: 'Product',
          lazy: true,
          parents: ['category'],
          url: '/catalogue/products/{category}.json',
        })
        .level('variant', {
          label: 'Variant',
          lazy: true,
          parents: ['product'],
          url: '/catalogue/variants/{product}.json',
        }),
  })
