import type { ReactNode } from 'react'
import type { Landscape } from '../../landscape/landscape'
import { speltOut } from '../../potentials/landauDeGennes/index'

/** What the names of a landscape's states stand for. */
export function StateNames({ landscape }: { landscape: Landscape }): ReactNode {
  const names = landscape.points.flatMap(({ name }) => name ?? [])
  if (names.length === 0) return null
  return (
    <ul className="note" aria-label="The states" style={{ margin: 0, paddingLeft: '1.1rem' }}>
      {names.map((name) => (
        <li key={name}>{speltOut(name)}</li>
      ))}
    </ul>
  )
}
