/** The type of `cascadeSlice.actions.loggedOut()`, which all three reducers answer. */
export const LOGGED_OUT = 'cascade/loggedOut'
