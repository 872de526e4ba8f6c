import { useEffect, useState } from 'react'
import { useLatest } from '../commitHooks'

interface Delay<Arg> {
  /** Replaces any call that is waiting. */
  start(milliseconds: number, arg: Arg): void
  cancel(): void
}

/** Calls the latest `task` after a while, and never after unmounting. */
export function useDelay<Arg>(task: (arg: Arg) => void): Delay<Arg> {
  const latest = useLatest(task)
  const [delay] = useState((): Delay<Arg> => {
    let timer: ReturnType<typeof setTimeout> | undefined
    return {
      start(milliseconds, arg) {
        clearTimeout(timer)
        timer = setTimeout(() => latest.current(arg), milliseconds)
      },
      cancel: () => clearTimeout(timer),
    }
  })
  useEffect(() => delay.cancel, [delay])
  return delay
}
