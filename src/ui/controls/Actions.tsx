import type { ReactNode } from 'react'
import { findAll, startRace } from '../../state/actions'
import { replay } from '../../state/replay'
import { useStore } from '../../state/store'

function race(): void {
  startRace()
  replay()
}

/** The two things that need no click on the plot. */
export function Actions({ isSmall = false }: { isSmall?: boolean }): ReactNode {
  const canRace = useStore(({ scene }) => scene?.setup.picture === 'plot')
  const size = isSmall ? 'small' : 'grow'
  return (
    <>
      <button className={`primary ${size}`} onClick={findAll} title="Look for every critical point">
        Find all
      </button>
      {canRace && (
        <button
          className={size}
          onClick={race}
          title="Race this method against Newton’s and gradient descent, from the last start"
        >
          Race
        </button>
      )}
    </>
  )
}
