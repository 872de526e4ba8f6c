import { useEffect, useState, type ReactElement } from 'react'
import type { ClassNames } from '../../base/web/classNames'
import { ValueOverlay } from '../../field/web/Control'
import type { Parts } from '../../popup/web/useParts'

interface CutPathProps {
  text: string
  /** What `text` ends with. */
  lastStep: string
  parts: Parts
  classNames: ClassNames | undefined
}

/** A field cuts a long text at its end, where a path says the most. So this lies over a path that does not fit. */
export function CutPath({ text, lastStep, parts, classNames }: CutPathProps): ReactElement | null {
  const [isCut, setCut] = useState(false)
  useEffect(() => {
    const field = parts.control()
    if (!field || typeof ResizeObserver === 'undefined') return
    // Without the stylesheet, the overlay would stand beside the field.
    const isStyled = (): boolean => getComputedStyle(field).getPropertyValue('--_control') !== ''
    const observer = new ResizeObserver(() => setCut(field.scrollWidth > field.clientWidth && isStyled()))
    observer.observe(field)
    return () => observer.disconnect()
  }, [parts, text])

  return isCut ? (
    <ValueOverlay classNames={classNames}>
      <span data-path="" dir="auto">
        <span>{text.slice(0, -lastStep.length)}</span>
        <span>{lastStep}</span>
      </span>
    </ValueOverlay>
  ) : null
}
