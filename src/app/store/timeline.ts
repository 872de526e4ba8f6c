import { createTimeline } from '../timeline/createTimeline'

/** The most actions that are kept. */
export const maxAge = 500

export const timeline = createTimeline(maxAge)
