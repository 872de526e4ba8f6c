import { useSyncExternalStore } from 'react'
import { isPast, type Timeline } from './createTimeline'
import { stepsOf } from './stepsOf'

export function TimelineSlider({ timeline }: { timeline: Timeline }) {
  const history = useSyncExternalStore(timeline.subscribe, timeline.getHistory)
  const steps = stepsOf(history)
  const last = steps.length - 1
  const current = steps.findIndex(({ position }) => position >= history.currentStateIndex)
  const { type, detail } = steps[current]!

  function show(index: number): void {
    const step = steps[index]
    if (step) timeline.jumpTo(step.position)
  }

  return (
    <div className="timeline" data-past={isPast(history) ? '' : undefined}>
      <p className="timeline-step">
        <span>
          Step {current} of {last}
        </span>{' '}
        <code>{type}</code> {detail}
      </p>
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={`Step ${current} of ${last}: ${type} ${detail}`.trim()}
        min={0}
        max={last}
        value={current}
        onChange={(event) => show(event.target.valueAsNumber)}
      />
      <div className="timeline-buttons">
        <button aria-label="Earlier step" aria-disabled={current === 0} onClick={() => show(current - 1)}>
          ←
        </button>
        <button aria-label="Later step" aria-disabled={current === last} onClick={() => show(current + 1)}>
          →
        </button>
        <button className="timeline-now" aria-disabled={!isPast(history)} onClick={() => show(last)}>
          Now
        </button>
      </div>
    </div>
  )
}
