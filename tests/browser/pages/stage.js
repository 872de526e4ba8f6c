/** What the scene's callbacks were called with, for the test to read. */
export const calls = []

export const record = (...words) => void calls.push(words.join(' '))

/** The requests that wait for the test to answer them, by name. */
export const replies = new Map()

export const heldReply = (name, rows) =>
  new Promise((resolve, reject) =>
    replies.set(name, (error) => {
      replies.delete(name)
      if (error) reject(new Error(error))
      else resolve(rows)
    }),
  )
