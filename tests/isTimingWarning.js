/** RTK times its own checks by the clock, so a busy machine trips them. store/limits/longLists.test.js counts their work instead. */
export const isTimingWarning = (text) => /^\w+InvariantMiddleware took \d+ms/.test(text)
