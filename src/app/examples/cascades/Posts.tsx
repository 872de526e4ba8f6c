import { useState, type FormEvent } from 'react'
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

function NewPost({ user }: { user: number | null }) {
  const [title, setTitle] = useState('')
  const [addPost, added] = blogApi.useAddPostMutation()
  const canAdd = user !== null && title.trim() !== '' && !added.isLoading

  async function add(event: FormEvent) {
    event.preventDefault()
    if (!canAdd) return
    const { data } = await addPost({ user, title })
    // A second press then has nothing to post.
    if (data) setTitle('')
  }

  return (
    <form onSubmit={add}>
      <fieldset className="entry" disabled={user === null}>
        <label>
          New post’s title
          <input
            value={title}
            readOnly={added.isLoading}
            onChange={(event) => {
              setTitle(event.target.value)
              added.reset()
            }}
          />
        </label>
        {/* Not `disabled`, which would drop focus. */}
        <button className="cascade-button" aria-disabled={!canAdd}>
          Add a post
        </button>
      </fieldset>
      <output>
        {added.isLoading && 'Adding…'}
        {added.isSuccess && `Added “${added.data.title}”`}
        {added.isError && 'The post could not be added. Try again.'}
      </output>
    </form>
  )
}

export default function Posts() {
  const { user } = useCascade(blog).values
  return (
    <>
      <CascadeSelect cascade={blog} level="user" />
      <CascadeSelect cascade={blog} level="post" />
      <CascadeSelect cascade={blog} level="comment" />
      <NewPost key={user} user={user} />
    </>
  )
}
