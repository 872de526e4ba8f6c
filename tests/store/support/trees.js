import { createTreeCascade } from 'redux-cascade'
import { vi } from 'vitest'

const node = (id, name, children) => ({ id, name, children })

export const NESTED = [
  node('fruit', 'Fruit', [node('citrus', 'Citrus', [node(1, 'Lime'), node(2, 'Lemon')]), node('fig', 'Fig')]),
  node('salt', 'Salt'),
]

const flatten = (rows, parent) =>
  rows.flatMap(({ children = [], ...row }) => [...flatten(children, row.id), { ...row, parent }])
export const FLAT = flatten(NESTED, null)

export const childrenLoader = () =>
  vi.fn(async (path) => FLAT.filter(({ parent }) => String(parent) === String(path.at(-1) ?? null)))

export const foodTree = (keys) => createTreeCascade({ name: 'food', ...keys })
