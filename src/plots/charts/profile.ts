import type { Landscape } from '../../landscape/landscape'
import type { Route } from '../../landscape/route'
import type { Box } from '../../numerics/box'
import { Ruler } from '../../solver/region'
import { formatNumber } from '../../words/numbers'
import { axis, baseLayout, nameLabel, type Figure, type Look } from '../figure'
import { withRoomForLabels, type Margin } from '../ground/contour'
import type { Size } from '../labels'
import { Drawing } from '../overlay/drawing'
import { labelledPaths, pathTraces } from '../overlay/paths'
import { badgeOf } from '../theme'

/** The distances and energies that a route's profile shows, and the margin round them. */
export function profileFrame({ stops }: Route, { points }: Landscape): { box: Box; margin: Margin } {
  const energies = stops.map(({ id }) => points[id].energy)
  const [low, high] = [Math.min(...energies), Math.max(...energies)]
  const length = stops[stops.length - 1].distance
  const box = [-0.06 * length, 1.06 * length, low - 0.2 * (high - low), high + 0.2 * (high - low)]
  return { box, margin: withRoomForLabels([6, 10, 42, 56], box) }
}

/** The energy along a route, with the height of each saddle above the minimum before it. */
export function profileFigure(
  route: Route,
  landscape: Landscape,
  labels: string[],
  look: Look,
  size: Size,
  energyTitle: string,
): Figure {
  const { box, margin } = profileFrame(route, landscape)
  const stops = route.stops.map(({ id, distance }) => ({ ...landscape.points[id], distance, label: labels[id] }))
  const climbs = (stops.length - 1) / 2
  const high = Math.max(...stops.map(({ energy }) => energy))
  const drawing = new Drawing(new Ruler({ length: 1 }))
  stops.forEach(({ distance, energy, index, label }, n) => {
    const before = n % 2 ? stops[n - 1] : undefined
    if (before) {
      const gauge = [
        [before.distance, before.energy],
        [distance, before.energy],
        [distance, energy],
      ]
      drawing.line({ colour: look.muted, width: 1, dash: 'dot' }, gauge)
    }
    const needsLabel = n === 0 || n === stops.length - 1 || energy === high
    const climb = before && climbs <= 5 ? ` +${formatNumber(energy - before.energy)}` : ''
    drawing.marks.push({
      at: [distance, energy],
      ...badgeOf(look, index),
      size: climbs <= 8 ? 11 : 6,
      label: needsLabel || climbs <= 8 ? label + climb : undefined,
      labelFrom: [distance, before ? -Infinity : Infinity],
      needsLabel,
    })
  })
  drawing.line(
    { colour: look.route, width: 2.5 },
    route.distances.map((distance, n) => [distance, route.energies[n]]),
  )
  const [top, right, bottom, left] = margin.map((side) => side * look.scale)
  const plot = { width: size.width - left - right, height: size.height - top - bottom }
  return {
    data: pathTraces(labelledPaths({ view: box }, drawing, look, plot), look),
    layout: {
      ...baseLayout(look, margin),
      xaxis: axis(look, 'distance along the route', { showgrid: false, showline: true, range: box.slice(0, 2) }),
      yaxis: axis(look, nameLabel(energyTitle), { range: box.slice(2), nticks: 6 }),
    },
  }
}
