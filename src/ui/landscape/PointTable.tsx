import { memo, useEffect, useState, type ReactNode } from 'react'
import { isMinimum, type Landscape, type LandscapePoint } from '../../landscape/landscape'
import { hoverPoint, selectPoint } from '../../state/actions'
import { useStore } from '../../state/store'
import { describeProminence } from '../../words/landscapes'
import { formatCoordinate, formatEnergy, formatList, withError } from '../../words/numbers'
import { pointKind } from '../../words/points'
import { withUnit } from '../../words/units'
import { PointIcon } from '../common/Icon'
import { useColumnsToDrop } from '../common/useColumnsToDrop'
import { useRowsInSight } from '../common/useRowsInSight'
import styles from './Landscape.module.css'
import type { LandscapeView } from './view'

interface Column {
  title: string
  value(point: LandscapePoint): number
  text(point: LandscapePoint): string
  /** Where the table is too wide, columns go in this order. A picked point shows all that they held. */
  spare?: number
}

const MOST_DROPPED = 3

const prominenceIn = (landscape: Landscape): Column => ({
  title: 'Prominence',
  spare: 3,
  value: (point) => point.prominence ?? (isMinimum(point) ? Number.MAX_VALUE : 0),
  text: ({ prominence }) => describeProminence(prominence, landscape),
})

const EIGENVALUES: Column = {
  title: 'Eigenvalues',
  spare: 1,
  value: ({ eigenvalues }) => eigenvalues[0],
  text: ({ eigenvalues }) => formatList(eigenvalues.slice(0, 3), 3) + (eigenvalues.length > 3 ? ', …' : ''),
}

export const PointTable = memo(function PointTable({ shown }: { shown: LandscapeView }): ReactNode {
  const [sort, setSort] = useState({ column: 0, sign: 1 })
  const {
    scene: { setup, ruler },
    landscape: { points, edges },
    labels,
  } = shown
  const all: Column[] = [
    {
      title: 'Index',
      spare: 2,
      value: ({ index }) => index,
      text: (point) => (point.degenerate || point.irregular ? pointKind(point, setup.freedom) : `${point.index}`),
    },
    ...setup.variables.map((title, axis): Column => ({
      title,
      value: ({ position }) => position[axis],
      text: ({ position }) => formatCoordinate(position[axis], axis, ruler),
    })),
    {
      title: withUnit('Energy', setup.unit),
      value: ({ energy }) => energy,
      text: (point) => (point.error ? withError(point.energy, point.error) : formatEnergy(point, ruler)),
    },
    ...(points.some(({ eigenvalues }) => eigenvalues.length > 0) ? [EIGENVALUES] : []),
    ...(points.some(({ prominence }) => prominence !== null) ? [prominenceIn(shown.landscape)] : []),
  ]
  const { value } = all[sort.column] ?? all[0]
  const order = [...points.keys()].sort((a, b) => sort.sign * (value(points[a]) - value(points[b])))
  const { ref, first, end, rowHeight, onScroll, reveal } = useRowsInSight(points.length)
  const dropped = useColumnsToDrop(ref, MOST_DROPPED, points)
  const columns = [...all.entries()].filter(([, { spare = Infinity }]) => spare > dropped)
  useEffect(
    () =>
      useStore.subscribe(({ hovered, selected }, before) => {
        const id = hovered ?? selected
        if (id !== undefined && id !== (before.hovered ?? before.selected)) reveal(order.indexOf(id))
      }),
    [order, reveal],
  )
  const below = new Map(order.slice(first, end).map((id) => [id, '']))
  for (const { from, to } of edges) if (below.has(from)) below.set(from, `${below.get(from)}, above ${labels[to]}`)
  return (
    <div ref={ref} className={`scrolls ${styles.table}`} onScroll={onScroll}>
      <table
        aria-label="Critical points"
        aria-rowcount={points.length + 1}
        style={{ marginBottom: (points.length - end) * rowHeight }}
      >
        <thead>
          <tr>
            <th>Point</th>
            {columns.map(([column, { title }]) => (
              <th
                key={column}
                className="number"
                aria-sort={column === sort.column ? (sort.sign > 0 ? 'ascending' : 'descending') : undefined}
              >
                <button onClick={() => setSort({ column, sign: column === sort.column ? -sort.sign : 1 })}>
                  {title}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {first > 0 && <tr aria-hidden style={{ height: first * rowHeight }} />}
          {order.slice(first, end).map((id, n) => (
            <Row key={id} id={id} place={first + n}>
              <th scope="row">
                <button>
                  <PointIcon point={points[id]} freedom={setup.freedom} />
                  {labels[id]}
                  <span className="unseen">{below.get(id)}</span>
                </button>
              </th>
              {columns.map(([column, { text }]) => (
                <td key={column} className="number">
                  {text(points[id])}
                </td>
              ))}
            </Row>
          ))}
        </tbody>
      </table>
    </div>
  )
})

function Row({ id, place, children }: { id: number; place: number; children: ReactNode }): ReactNode {
  const selected = useStore((state) => state.selected === id)
  const hovered = useStore((state) => state.hovered === id)
  return (
    <tr
      aria-rowindex={place + 2}
      aria-current={selected}
      data-lit={selected || hovered}
      onPointerEnter={() => hoverPoint(id)}
      onPointerLeave={() => hoverPoint()}
      onFocus={() => hoverPoint(id)}
      onBlur={() => hoverPoint()}
      onClick={() => selectPoint(id)}
    >
      {children}
    </tr>
  )
}
