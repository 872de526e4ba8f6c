import { zodResolver } from '@hookform/resolvers/zod'
import { z } from 'zod'

/** Objects to nothing that the tests of `CascadeFields` send. vitest.config.js gives it to them. */
export const resolver = zodResolver(z.looseObject({ note: z.string() }))
