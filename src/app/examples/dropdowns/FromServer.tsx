import { useState } from 'react'
import { Dropdown } from 'redux-cascade/react'
import { blogApi } from '../../store/blogApi'
import { prepareHeaders } from '../../store/requests'

export default function FromServer() {
  const [author, setAuthor] = useState<number | null>(1)
  return (
    <>
      <Dropdown
        label="Author"
        endpoint={blogApi.endpoints.getUsers}
        value={author}
        onChange={setAuthor}
      />
      <Dropdown
        key={author}
        label="Article"
        url={`/api/users/${author}/posts`}
        prepareHeaders={prepareHeaders}
      />
    </>
  )
}
