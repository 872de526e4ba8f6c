import { Select } from 'antd'
import { useId } from 'react'

const search = { optionFilterProp: 'label' }
const style = { width: '100%' }

// It windows its list by default.
export function Field({ options }) {
  const id = useId()
  return (
    <div className="field">
      <label htmlFor={id}>City</label>
      <Select id={id} options={options} showSearch={search} listHeight={320} style={style} />
    </div>
  )
}
