import { createApi } from '@reduxjs/toolkit/query/react'
import { baseQuery } from './requests'

interface User {
  id: number
  name: string
}

interface Post {
  id: number
  title: string
}

interface Comment {
  id: number
  text: string
  author: string
}

/** The demo's own API, which knows nothing of cascades. */
export const blogApi = createApi({
  reducerPath: 'blogApi',
  baseQuery,
  tagTypes: ['Posts'],
  endpoints: (build) => ({
    getUsers: build.query<User[], void>({ query: () => 'users' }),
    getPosts: build.query<Post[], number>({
      query: (user) => `users/${user}/posts`,
      providesTags: (_posts, _error, user) => [{ type: 'Posts', id: user }],
    }),
    getComments: build.query<Comment[], number>({ query: (post) => `posts/${post}/comments` }),
    addPost: build.mutation<Post, { user: number; title: string }>({
      query: ({ user, title }) => ({ url: `users/${user}/posts`, method: 'POST', body: { title } }),
      invalidatesTags: (post, _error, { user }) => (post ? [{ type: 'Posts', id: user }] : []),
    }),
  }),
})
