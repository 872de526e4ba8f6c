import { HttpError, notFound } from './HttpError.ts'

const names = [
  'Amara Okafor',
  'Björn Lindqvist',
  'Chen Wei',
  'Dolores Peña',
  'Emre Yıldız',
  'Fatima Haddad',
  'Grace Miller',
  'Hiro Tanaka',
]
const openings = ['Notes on', 'A year of', 'In praise of', 'First steps in', 'Second thoughts on']
const topics = ['sourdough', 'night trains', 'beekeeping', 'map making', 'sea swimming', 'chess', 'pottery']
const remarks = [
  'This is just what I needed.',
  'Do you have a source for that?',
  'I tried it, and it works.',
  'More pictures, please.',
  'I read it twice.',
  'When is part two coming?',
]

const count = (length: number) => Array.from({ length }, (_, index) => index)
const pick = (list: string[], index: number) => list[index % list.length]

/** Made-up users, posts and comments. The last user has no posts, and a new post has no comments. */
export function createBlog() {
  const users = names.map((name, index) => ({ id: index + 1, name }))
  const posts = users
    .slice(0, -1)
    .flatMap((user) => count(3 + (user.id % 3)).map(() => user.id))
    .map((userId, index) => ({
      id: index + 1,
      userId,
      title: `${pick(openings, index)} ${pick(topics, index)}`,
    }))
  const comments = posts
    .flatMap((post) => count(2 + (post.id % 4)).map(() => post.id))
    .map((postId, index) => ({
      id: index + 1,
      postId,
      text: pick(remarks, index),
      author: pick(names, index),
    }))

  const userWith = (id: string) => users.find((user) => String(user.id) === id) ?? notFound('user')

  return {
    users: () => users,
    posts(userId: string) {
      const { id } = userWith(userId)
      return posts.filter((post) => post.userId === id)
    },
    comments(postId: string) {
      const { id } = posts.find((post) => String(post.id) === postId) ?? notFound('post')
      return comments.filter((comment) => comment.postId === id)
    },
    addPost(userId: string, title: unknown) {
      const id = posts.length + 1
      if (title !== undefined && (typeof title !== 'string' || !title.trim()))
        throw new HttpError(400, '"title" must be text.')
      const post = { id, userId: userWith(userId).id, title: title ?? `New post ${id}` }
      posts.push(post)
      return post
    },
  }
}
