import { useState } from 'react'
import type { AnyCascade } from '../../features/cascade/cascade'
import { useSelector } from '../base/storeHooks'
import type { Surroundings } from '../base/surroundings'

/** Submit commits the text that is being typed, so it must not look disabled while only that text is missing. */
export function useLooksReady(
  { selectors }: AnyCascade,
  canSubmit: boolean,
): [looksReady: boolean, onTyping: Surroundings['onTyping']] {
  const [typedIn, setTypedIn] = useState<string>()
  const isRestReady = useSelector(
    (root) =>
      typedIn !== undefined &&
      selectors
        .selectLevelNames(root)
        .every((level) => level === typedIn || !selectors.selectLevel(root, level).blocksSubmit),
  )
  return [canSubmit || isRestReady, setTypedIn]
}
