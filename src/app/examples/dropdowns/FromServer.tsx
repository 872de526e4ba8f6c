import type { Option } from 'redux-cascade'
import { Dropdown } from 'redux-cascade/react'
import { blogApi } from '../../store/blogApi'
import { prepareHeaders } from '../../store/requests'
import { useStored } from './parts/useStored'

// With its label, it reads rightly while the server is slow or down.
const savedAuthor: Option = { value: 1, label: 'Amara Okafor' }

export default function FromServer() {
  const [author, setAuthor] = useStored('author', savedAuthor)
  const [article, setArticle] = useStored<number | null>('article', null)
  return (
    <>
      <Dropdown
        label="Author"
        endpoint={blogApi.endpoints.getUsers}
        value={author}
        onChange={(_id, option) => {
          if (!option) return
          setArticle(null)
          setAuthor(option)
        }}
      />
      <Dropdown
        label="Article"
        url={`/api/users/${author.value}/posts`}
        prepareHeaders={prepareHeaders}
        value={article}
        onChange={setArticle}
      />
    </>
  )
}
