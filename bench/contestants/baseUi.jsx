import { Combobox } from '@base-ui/react/combobox'
import { useVirtualizer } from '@tanstack/react-virtual'
import { useCallback, useImperativeHandle, useRef } from 'react'

function Rows({ virtualizerRef }) {
  const items = Combobox.useFilteredItems()
  const scroller = useRef(null)
  // Its docs measure each row and overscan by 20. This is less work, and what Downshift gets.
  const virtualizer = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => 36,
    overscan: 2,
  })
  useImperativeHandle(virtualizerRef, () => virtualizer)

  return (
    <div role="presentation" ref={scroller} className="list">
      <div role="presentation" style={{ position: 'relative', height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ key, index, start }) => (
          <Combobox.Item
            key={key}
            index={index}
            value={items[index]}
            className="row placed"
            aria-setsize={items.length}
            aria-posinset={index + 1}
            style={{ transform: `translateY(${start}px)` }}
          >
            {items[index].label}
          </Combobox.Item>
        ))}
      </div>
    </div>
  )
}

export function Field({ options }) {
  const virtualizerRef = useRef(null)
  // It scrolls to a neighbouring row by itself, but not to one that is not rendered.
  const onItemHighlighted = useCallback((item, { reason, index }) => {
    const virtualizer = virtualizerRef.current
    if (!item || !virtualizer) return
    const atEdge = index === 0 || index === virtualizer.options.count - 1
    if (reason === 'none' || (reason === 'keyboard' && atEdge))
      queueMicrotask(() => virtualizer.scrollToIndex(index))
  }, [])

  return (
    <Combobox.Root virtualized items={options} onItemHighlighted={onItemHighlighted}>
      <label className="field">
        City
        <Combobox.Input />
      </label>
      <Combobox.Portal>
        <Combobox.Positioner sideOffset={4}>
          <Combobox.Popup>
            <Combobox.List>
              <Rows virtualizerRef={virtualizerRef} />
            </Combobox.List>
          </Combobox.Popup>
        </Combobox.Positioner>
      </Combobox.Portal>
    </Combobox.Root>
  )
}
