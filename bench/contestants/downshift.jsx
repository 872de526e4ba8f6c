import { useVirtualizer } from '@tanstack/react-virtual'
import { useCombobox } from 'downshift'
import { useRef, useState } from 'react'
import { containing } from './containing.js'

export function Field({ options }) {
  const [items, setItems] = useState(options)
  const list = useRef(null)
  const virtualizer = useVirtualizer({
    count: items.length,
    getScrollElement: () => list.current,
    estimateSize: () => 36,
    overscan: 2,
  })
  const { isOpen, highlightedIndex, getLabelProps, getInputProps, getMenuProps, getItemProps } = useCombobox({
    items,
    itemToString: (item) => item?.label ?? '',
    onInputValueChange: ({ inputValue }) => setItems(containing(options, inputValue)),
    scrollIntoView() {},
    onHighlightedIndexChange({ highlightedIndex, type }) {
      if (highlightedIndex >= 0 && type !== useCombobox.stateChangeTypes.ItemMouseMove)
        virtualizer.scrollToIndex(highlightedIndex)
    },
  })

  return (
    <div className="field">
      <label {...getLabelProps()}>City</label>
      <input {...getInputProps()} />
      <div className="list below" hidden={!isOpen} {...getMenuProps({ ref: list })}>
        {isOpen && (
          <div style={{ position: 'relative', height: virtualizer.getTotalSize() }}>
            {virtualizer.getVirtualItems().map(({ index, start }) => (
              <div
                key={items[index].value}
                className="row placed"
                data-highlighted={index === highlightedIndex ? '' : undefined}
                style={{ transform: `translateY(${start}px)` }}
                {...getItemProps({ item: items[index], index })}
              >
                {items[index].label}
              </div>
            ))}
          </div>
        )}
      </div>
    </div>
  )
}
