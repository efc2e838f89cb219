import type { ReactNode } from 'react'
import { stopReplay } from '../../state/replay'
import { useStore } from '../../state/store'
import { useIsPhone } from '../common/look'
import { Actions } from '../controls/Actions'

/** What stands over the picture: the end of a replay, and on a phone the main actions. */
export function StageActions(): ReactNode {
  const isPhone = useIsPhone()
  const isReplaying = useStore(({ upTo }) => upTo !== undefined)
  const isPresenting = useStore(({ problem }) => !!problem.display.presenting)
  return (
    <>
      {isReplaying && (
        <button className="small" onClick={stopReplay}>
          Skip
        </button>
      )}
      {isPhone && !isPresenting && <Actions isSmall />}
    </>
  )
}
