/** The resolver of the tests of `CascadeFields`. stacks/forms runs them again, with zod's in place of this file. */
export const resolver = undefined
