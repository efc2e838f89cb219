import type { ReactNode } from 'react'
import type { CriticalPoint } from '../../landscape/landscape'
import { searchFrom } from '../../state/actions'

export function SearchButtons({
  point,
  dimension,
}: {
  point: Pick<CriticalPoint, 'index' | 'position' | 'energy'>
  dimension: number
}): ReactNode {
  return (
    <>
      {point.index > 0 && (
        <button className="small" onClick={() => searchFrom(point, 'down')}>
          Search downward
        </button>
      )}
      {point.index < dimension && (
        <button className="small" onClick={() => searchFrom(point, 'up')}>
          Search upward
        </button>
      )}
    </>
  )
}
