import type { ReactNode } from 'react'
import { isMinimum } from '../../landscape/landscape'
import { routeEnds, usualEnds } from '../../landscape/route'
import { chooseRoute, widenView } from '../../state/actions'
import { change, useStore } from '../../state/store'
import { describeBarrier, NO_ROUTE, UNFOLDED } from '../../words/landscapes'
import { Select } from '../common/Choice'
import { IconButton } from '../common/Icon'
import styles from './Landscape.module.css'
import { Profile } from './Profile'
import type { LandscapeView } from './view'

const MOST_STOPS = 15

export function Transitions({ scene, landscape, labels }: LandscapeView): ReactNode {
  const { route, setup } = scene
  const ends = routeEnds(
    landscape,
    useStore(({ problem }) => problem.question.route),
  )
  const minima = landscape.points.flatMap((point, value) => (isMinimum(point) ? [{ value, label: labels[value] }] : []))
  if (minima.length < 2) return null
  if (!ends) {
    const [first, second] = usualEnds(landscape)
    return (
      <div className="row">
        <button className="small" onClick={() => chooseRoute(first, second)}>
          Show the lowest route
        </button>
        <span className="note">or pick two minima in turn.</span>
      </div>
    )
  }
  const [from, to] = ends
  const energies = route?.stops.map(({ id }) => landscape.points[id].energy) ?? []
  const back = Math.max(...energies) - energies[energies.length - 1]
  const names = route?.stops.map(({ id }) => labels[id]) ?? []
  const way = names.length > MOST_STOPS ? [...names.slice(0, 4), `${names.length - 8} more`, ...names.slice(-4)] : names
  return (
    <>
      <div className="row" style={{ alignItems: 'end' }}>
        <Select
          label="Lowest route from"
          value={from}
          options={minima}
          onChange={(id) => chooseRoute(id, id === to ? from : to)}
        />
        <Select label="to" value={to} options={minima} onChange={(id) => chooseRoute(id === from ? to : from, id)} />
        <IconButton icon="close" label="Hide the route" onClick={() => change({ question: { route: undefined } })} />
      </div>
      <p role="status">
        {route ? (
          <>
            {way.join(' → ')}. The barrier is{' '}
            <strong>{`${describeBarrier(route, landscape)} ${setup.unit ?? ''}`.trim()}</strong>, and{' '}
            {describeBarrier({ ...route, barrier: back, error: undefined }, landscape)} on the way back.
          </>
        ) : (
          NO_ROUTE
        )}
      </p>
      {landscape.hasUnfolded && <p className="note">{UNFOLDED}</p>}
      {route?.caveat && (
        <div className={styles.verdict} data-caveat>
          <p>{route.caveat}</p>
          {route.reachesEdge && (
            <button className="small" onClick={widenView}>
              Widen the view
            </button>
          )}
        </div>
      )}
      {route && <Profile {...{ scene, route, landscape, labels }} />}
    </>
  )
}
