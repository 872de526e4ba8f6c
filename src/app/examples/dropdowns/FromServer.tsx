import { Dropdown } from 'redux-cascade/react'
import { blogApi } from '../../store/blogApi'
import { prepareHeaders } from '../../store/requests'
import { useStored } from './parts/useStored'

export default function FromServer() {
  const [author, setAuthor] = useStored<number | null>('author', 1)
  const [article, setArticle] = useStored<number | null>('article', null)
  return (
    <>
      <Dropdown
        label="Author"
        endpoint={blogApi.endpoints.getUsers}
        value={author}
        onChange={(id) => {
          setArticle(null)
          setAuthor(id)
        }}
      />
      <Dropdown
        label="Article"
        url={`/api/users/${author}/posts`}
        prepareHeaders={prepareHeaders}
        value={article}
        onChange={setArticle}
      />
    </>
  )
}
