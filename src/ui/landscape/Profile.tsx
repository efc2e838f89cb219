import { useCallback, type ReactNode } from 'react'
import { placeOnRoute, type Route } from '../../landscape/route'
import { profileFigure, profileFrame } from '../../plots/charts/profile'
import type { Size } from '../../plots/labels'
import { useStore } from '../../state/store'
import { withUnit } from '../../words/units'
import { useLook } from '../common/look'
import { Chart } from '../plot/Plot'
import { paintFigure, useOfferPicture } from '../share/pictures'
import { spotOf } from '../stage/usePlotInput'
import styles from './Landscape.module.css'
import type { LandscapeView } from './view'

type Props = LandscapeView & { route: Route }

/** The energy along the route. */
export function Profile({ scene, route, landscape, labels }: Props): ReactNode {
  const look = useLook()
  const title = withUnit('energy', scene.setup.unit)
  const figure = useCallback(
    (size: Size) => profileFigure(route, landscape, labels, look, size, title),
    [route, landscape, labels, look, title],
  )
  useOfferPicture('route profile', (print) => {
    const size = { width: print.width, height: Math.round(0.6 * print.width) }
    return paintFigure(
      profileFigure(route, landscape, labels, print.look, size, useStore.getState().problem.figure.energy ?? title),
      size,
      print.look,
    )
  })
  return (
    <Chart figure={figure} height="14rem" label="The energy along the route">
      <FilmDot route={route} landscape={landscape} />
    </Chart>
  )
}

/** Where the route's film has got to. */
function FilmDot({ route, landscape }: Pick<Props, 'route' | 'landscape'>): ReactNode {
  const { scale } = useLook()
  const share = useStore(({ filmShare }) => filmShare)
  if (share === undefined) return null
  const { box, margin } = profileFrame(route, landscape)
  const { distance, energy } = placeOnRoute(route, share)
  const [across, up] = spotOf(box, [distance, energy])
  return (
    <div style={{ position: 'absolute', inset: margin.map((side) => `${side * scale}px`).join(' ') }}>
      <span className={styles.dot} data-film style={{ left: `${100 * across}%`, bottom: `${100 * up}%` }} />
    </div>
  )
}
