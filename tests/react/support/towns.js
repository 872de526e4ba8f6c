import { createTreeCascade } from 'redux-cascade'

export const TOWNS = ['Athlone', 'Bray', 'Cork', 'Corkagh', 'Dublin']

const node = (name, children) => ({ id: name, name, children })

export const createPlace = (config) =>
  createTreeCascade({
    name: 'place',
    options: [node('Ireland', [node('Bray'), node('Cork'), node('Tuam')]), node('Malta'), node('Monaco')],
    ...config,
  })
