import { useEffect, useRef, type ReactElement } from 'react'
import { definitionOf, type AnyCascade } from '../../../features/cascade/cascade'
import type { Option } from '../../../features/options/option'
import { useClientLayoutEffect } from '../../base/commitHooks'
import { withClass, type ClassNames } from '../../base/web/classNames'
import { flag } from '../../base/web/elementProps'
import { keepFocus } from '../../field/web/comboboxProps'
import type { RenderOption } from '../../field/web/fieldProps'
import { useActiveDescendant } from '../../list/web/followHighlight'
import type { PopupPlacement } from '../../popup/web/followAnchor'
import type { Picker } from '../usePicker'
import { PickerList } from './PickerList'
import { reserveRoom } from './reserveRoom'
import { activeRows, type WebPicker } from './useWebPicker'

interface PickerPanelProps {
  cascade: AnyCascade
  web: WebPicker
  placement: PopupPlacement | undefined
  classNames: ClassNames | undefined
  expandOnHover: boolean | undefined
  renderOption: RenderOption<Option> | undefined
}

/** How deep a tree goes is not known before it is browsed. */
const USUAL_DEPTH = 4

/** Before the lists, which scroll the page only to the row that focus points at. */
function ActiveDescendant({ web: { picker, combobox } }: { web: WebPicker }): null {
  const { elements } = combobox.parts
  const getOwner = (): Element | null | undefined => elements.input ?? elements.list ?? elements.trigger
  useActiveDescendant(getOwner, { ...activeRows(picker), highlight: picker.highlight })
  return null
}

function Breadcrumb({ picker, classNames }: { picker: Picker; classNames?: ClassNames }): ReactElement {
  const { columns, active, messages, send } = picker
  const setActive = (column: number): unknown => send({ type: 'crumbPressed', column })
  return (
    <div className={withClass('cascade-breadcrumb', classNames?.breadcrumb)}>
      {active > 0 && (
        <button
          type="button"
          className={withClass('cascade-back', classNames?.back)}
          tabIndex={-1}
          onClick={() => setActive(active - 1)}
        >
          {messages.back}
        </button>
      )}
      {columns.slice(0, active).map(({ name, text }, position) => (
        <button
          key={name}
          type="button"
          className={withClass('cascade-crumb', classNames?.crumb)}
          tabIndex={-1}
          onClick={() => setActive(position)}
        >
          {text}
        </button>
      ))}
      <span aria-current="step">{columns[active]?.level.label}</span>
    </div>
  )
}

export function PickerPanel({
  cascade,
  web,
  placement,
  classNames,
  expandOnHover,
  renderOption,
}: PickerPanelProps): ReactElement {
  const { picker, combobox, steps, positions, columnsProps } = web
  const { columns, messages, results, inline } = picker
  const { parts, name: label } = combobox
  const panel = useRef<HTMLDivElement>(null)

  const { tree, graph } = definitionOf(cascade)
  const grows = !inline && !steps && !results && columns.length > 0
  const depth = tree ? Math.min(tree.maxDepth, USUAL_DEPTH) : graph.length
  useClientLayoutEffect(() => {
    const anchor = parts.elements.anchor
    const row = panel.current!.querySelector<HTMLElement>('.cascade-columns')!
    return grows && anchor ? reserveRoom(row, anchor, depth, placement) : undefined
  }, [grows, depth, placement, parts])

  // A deep path has more columns than fit, and the newest matters most.
  useEffect(() => {
    const row = panel.current?.querySelector('.cascade-columns')
    row?.scrollTo?.({ left: row.scrollWidth * (getComputedStyle(row).direction === 'rtl' ? -1 : 1) })
  }, [columns.length])

  return (
    <div
      ref={panel}
      className={withClass('cascade-picker', classNames?.picker)}
      data-steps={flag(steps)}
      data-searching={flag(results)}
      onMouseDown={keepFocus}
    >
      <ActiveDescendant web={web} />
      {steps && !results && <Breadcrumb picker={picker} classNames={classNames} />}
      <div className={withClass('cascade-columns', classNames?.columns)} {...columnsProps}>
        {positions.map((position) => (
          <PickerList
            // Under another parent it is another list, which starts at its top.
            key={
              position === undefined
                ? 'results'
                : JSON.stringify([position, columns[position - 1]?.level.value])
            }
            {...{ picker, label, position, classNames, renderOption }}
            expandOnHover={expandOnHover && !steps}
          />
        ))}
      </div>
      {picker.needsDone && (
        <div className={withClass('cascade-actions', classNames?.actions)}>
          <button
            type="button"
            className={withClass('cascade-button', classNames?.button)}
            data-primary=""
            aria-disabled={!picker.canFinish}
            onClick={() => picker.send({ type: 'donePressed' })}
          >
            {messages.done}
          </button>
        </div>
      )}
    </div>
  )
}
