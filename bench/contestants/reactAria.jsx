import {
  ComboBox,
  Input,
  Label,
  ListBox,
  ListBoxItem,
  ListLayout,
  Popover,
  Virtualizer,
} from 'react-aria-components'

const layoutOptions = { rowSize: 36 }

const renderItem = ({ value, label }) => (
  <ListBoxItem id={value} className="row">
    {label}
  </ListBoxItem>
)

export const Field = ({ options }) => (
  <ComboBox className="field" defaultItems={options}>
    <Label>City</Label>
    <Input />
    <Popover>
      <Virtualizer layout={ListLayout} layoutOptions={layoutOptions}>
        <ListBox className="list">{renderItem}</ListBox>
      </Virtualizer>
    </Popover>
  </ComboBox>
)
