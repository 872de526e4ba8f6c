import { createCascade } from 'redux-cascade'
import { CascadeSelect, useCascade } from 'redux-cascade/react'
import { blogApi } from '../../store/blogApi'

const { getUsers, getPosts, getComments } = blogApi.endpoints

export const blog = createCascade({
  name: 'blog',
  levels: (form) =>
    form
      .level('user', { label: 'User', endpoint: getUsers })
      .level('post', {
        label: 'Post',
        parents: ['user'],
        endpoint: getPosts,
        arg: ({ user }) => user,
      })
      .level('comment', {
        label: 'Comment',
        parents: ['post'],
        endpoint: getComments,
        arg: ({ post }) => post,
        labelField: ({ author, text }) => `${author}: ${text}`,
      }),
})

export default function Posts() {
  const { user } = useCascade(blog).values
  const [addPost, added] = blogApi.useAddPostMutation()
  return (
    <>
      <CascadeSelect cascade={blog} level="user" onChange={added.reset} />
      <CascadeSelect cascade={blog} level="post" />
      <CascadeSelect cascade={blog} level="comment" />
      <div className="cascade-actions">
        <button
          className="cascade-button"
          disabled={user === null}
          onClick={() => user !== null && addPost(user)}
        >
          Add a post
        </button>
      </div>
      <output>
        {added.data && `Added “${added.data.title}”`}
        {added.isError && 'The post could not be added.'}
      </output>
    </>
  )
}
