import { memo, useEffect, useRef, useState, type ReactNode } from 'react'
import type { LandscapePoint } from '../../landscape/landscape'
import { hoverPoint, selectPoint } from '../../state/actions'
import { useStore } from '../../state/store'
import { formatEnergy, formatList, formatTo } from '../../words/numbers'
import { pointKind } from '../../words/points'
import { IndexIcon } from '../common/Icon'
import styles from './Landscape.module.css'
import type { LandscapeView } from './view'

interface Column {
  title: string
  value(point: LandscapePoint): number
  text(point: LandscapePoint): string
}

export const PointTable = memo(function PointTable({ shown }: { shown: LandscapeView }): ReactNode {
  const [sort, setSort] = useState({ column: 0, sign: 1 })
  const {
    scene: { setup, region },
    landscape: { points, edges },
    labels,
  } = shown
  const length = region?.length ?? 1
  const columns: Column[] = [
    {
      title: 'Index',
      value: ({ index }) => index,
      text: (point) => (point.degenerate ? pointKind(point, setup.dimension) : `${point.index}`),
    },
    ...setup.variables.map((title, axis): Column => ({
      title,
      value: ({ position }) => position[axis],
      text: ({ position }) => formatTo(position[axis], 1e-4 * length),
    })),
    { title: 'Energy', value: ({ energy }) => energy, text: (point) => formatEnergy(point, length) },
    {
      title: 'Eigenvalues',
      value: ({ eigenvalues }) => eigenvalues[0],
      text: ({ eigenvalues }) => formatList(eigenvalues, 3),
    },
  ]
  const { value } = columns[sort.column] ?? columns[0]
  const order = [...points.keys()].sort((a, b) => sort.sign * (value(points[a]) - value(points[b])))
  return (
    <div className={`scrolls ${styles.table}`}>
      <table aria-label="Critical points">
        <thead>
          <tr>
            <th>Point</th>
            {columns.map(({ title }, column) => (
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
          {order.map((id) => (
            <Row key={id} id={id}>
              <th scope="row">
                <button>
                  <IndexIcon index={points[id].index} degenerate={points[id].degenerate} />
                  {labels[id]}
                  <span className="unseen">
                    {edges.map(({ from, to }) => (from === id ? `, above ${labels[to]}` : '')).join('')}
                  </span>
                </button>
              </th>
              {columns.map(({ text }, column) => (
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

function Row({ id, children }: { id: number; children: ReactNode }): ReactNode {
  const selected = useStore((state) => state.selected === id)
  const hovered = useStore((state) => state.hovered === id)
  const ref = useRef<HTMLTableRowElement>(null)
  // Scrolls the table alone: scrollIntoView would move the page from under the pointer.
  useEffect(() => {
    const [row, box] = [ref.current, ref.current?.closest('.scrolls')]
    if (!(selected || hovered) || !row || !box || box.matches(':hover, :focus-within')) return
    box.scrollTop = row.offsetTop - box.clientHeight / 2
  }, [selected, hovered])
  return (
    <tr
      ref={ref}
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
