import { useMemo, useRef, type ReactNode } from 'react'
import { skipsIndex } from '../../landscape/landscape'
import { layOutGraph } from '../../plots/graphLayout'
import { badgeOf, FONT, indexColour, shapePath } from '../../plots/theme'
import { formatTo, kindName } from '../../problem/words'
import { hoverPoint, selectPoint } from '../../state/actions'
import { useStore } from '../../state/store'
import { useLook } from '../common/look'
import { onDemand } from '../common/onDemand'
import { useSize } from '../common/useSize'
import { paintSvg, useOfferPicture } from '../share/pictures'
import styles from './Landscape.module.css'
import type { Survey } from './LandscapePanel'

const useStatePicture = onDemand(() => import('../model/StatePicture'))

type Point = { x: number; y: number }

/** A line from the rim of one node to the rim of another, and its arrowhead. */
function arrow(from: Point, to: Point, gap: number, head: number): [string, string] {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1
  const [ux, uy] = [(to.x - from.x) / length, (to.y - from.y) / length]
  const along = (distance: number, aside = 0): string =>
    `${(from.x + ux * distance - uy * aside).toFixed(1)} ${(from.y + uy * distance + ux * aside).toFixed(1)}`
  const tip = length - gap
  return [
    `M${along(gap)}L${along(tip - head)}`,
    `M${along(tip)}L${along(tip - head, 0.38 * head)} ${along(tip - head, -0.38 * head)}Z`,
  ]
}

/** The landscape as a graph. It is styled by attributes, so that the same SVG can be saved. */
export function Graph({ scene, landscape, labels }: Survey): ReactNode {
  const look = useLook()
  const [ref, { width, height }] = useSize()
  const svg = useRef<SVGSVGElement>(null)
  useOfferPicture('graph', (format) => paintSvg(svg.current as SVGSVGElement, format))
  const hovered = useStore((state) => state.hovered)
  const selected = useStore((state) => state.selected)
  const { points, edges } = landscape
  const {
    problem: { graph: by = 'index', skips },
    dimension,
  } = scene.setup
  const places = useMemo(() => layOutGraph(landscape, by), [landscape, by])

  const indices = [...new Set(points.map(({ index }) => index))]
  const widest =
    by === 'energy'
      ? points.length / 2
      : Math.max(...indices.map((index) => points.filter((point) => point.index === index).length))
  const left = (by === 'energy' ? 52 : 68) * look.scale
  const pitch = Math.max(width - left, 0) / widest
  const pictured = scene.setup.source.model === 'landau-de-gennes'
  const StatePicture = useStatePicture(pictured)?.StatePicture
  const radius = pictured
    ? Math.min(0.36 * pitch, (by === 'energy' ? 22 : 32) * look.scale)
    : Math.min(Math.max(0.33 * pitch, 2), 8.5 * look.scale)
  const pad = (pictured ? radius + 22 : 26) * look.scale
  const heightAt = (share: number): number => pad + (1 - share) * (height - 2 * pad)
  const nodes = places.map(({ x, y }) => ({ x: left + x * (width - left - 4), y: heightAt(y) }))
  const energies = points.map(({ energy }) => energy)
  const [low, span] = [Math.min(...energies), Math.max(...energies) - Math.min(...energies)]
  const guides =
    by === 'index'
      ? indices.map((index) => ({
          y: nodes[points.findIndex((point) => point.index === index)].y,
          lines: points.some((point) => point.index === index && !point.degenerate)
            ? [kindName(index, dimension).replace(/.* /, ''), `index ${index}`]
            : ['degenerate'],
        }))
      : [0, 0.25, 0.5, 0.75, 1].map((share) => ({
          y: heightAt(share),
          lines: [formatTo(low + share * span, span / 200)],
        }))

  const focus = hovered ?? selected
  const onRoute = scene.route?.stops.map(({ id }) => id) ?? []
  const neighbours = new Set(
    edges.flatMap((edge) =>
      (skips || !skipsIndex(landscape, edge)) && (edge.from === focus || edge.to === focus) ? [edge.from, edge.to] : [],
    ),
  )
  const font = 12 * look.scale
  return (
    <div
      ref={ref}
      className={styles.graph}
      style={{
        height: `${pictured ? 8.2 * Math.max(indices.length, by === 'energy' ? 4 : 1) : by === 'energy' ? 24 : Math.min(6.5 * indices.length + (widest > 20 ? 5 : 0), 30)}rem`,
      }}
    >
      <svg
        ref={svg}
        width={width}
        height={height}
        fontFamily={FONT}
        fontSize={font}
        role="img"
        aria-label="The landscape as a graph. The table of points has the same connections."
      >
        <rect width={width} height={height} fill={look.paper} />
        {guides.map(({ y, lines }, n) => (
          <g key={n}>
            <path d={`M${left} ${y}H${width}`} stroke={look.rule} />
            {lines.map((line, row) => (
              <text
                key={row}
                y={y + font * (1.15 * row + 0.35 - 0.57 * (lines.length - 1))}
                fill={row ? look.muted : look.ink}
              >
                {line}
              </text>
            ))}
          </g>
        ))}
        {edges.map((edge) => {
          const skipping = skipsIndex(landscape, edge)
          if (skipping && !skips) return null
          const [from, to] = edge.search === 'down' ? [edge.from, edge.to] : [edge.to, edge.from]
          const lit = from === focus || to === focus
          const [shaft, head] = arrow(nodes[from], nodes[to], radius * 1.3 + 1, Math.min(Math.max(4.5, radius), 9))
          const colour = indexColour(look, points[to].index)
          return (
            <g key={`${from} ${to}`} data-edge opacity={lit ? 1 : neighbours.size > 0 ? 0.16 : skipping ? 0.35 : 0.7}>
              <path
                d={shaft}
                stroke={colour}
                strokeWidth={(lit ? 2.2 : widest > 20 ? 0.9 : 1.4) * look.scale}
                strokeDasharray={edge.search === 'up' ? '6 3' : undefined}
              />
              <path d={head} fill={colour} />
            </g>
          )
        })}
        {points.map(({ index, degenerate, position }, id) => {
          const { colour, shape } = badgeOf(look, index, degenerate)
          const outlined = degenerate || onRoute.includes(id)
          const ringed = id === hovered || id === selected
          return (
            <g
              key={id}
              data-point={id}
              transform={`translate(${nodes[id].x} ${nodes[id].y})`}
              onPointerEnter={() => hoverPoint(id)}
              onPointerLeave={() => hoverPoint()}
              onClick={() => selectPoint(id)}
            >
              {pictured ? (
                <>
                  <rect
                    x={-radius - 2}
                    y={-radius - 2}
                    width={2 * radius + 4}
                    height={2 * radius + 4}
                    fill={ringed ? look.ink : look.paper}
                    stroke={ringed ? look.ink : 'none'}
                  />
                  {StatePicture && radius > 0 && <StatePicture field={position} side={2 * radius} />}
                </>
              ) : (
                <>
                  <circle
                    r={ringed ? radius * 1.3 + 4 : Math.min(pitch / 2, 18)}
                    fill={look.paper}
                    fillOpacity={0}
                    stroke={ringed ? look.ink : 'none'}
                    strokeWidth={2}
                  />
                  <path
                    d={shapePath(shape, radius)}
                    fill={degenerate ? look.paper : colour}
                    stroke={outlined ? look.ink : look.paper}
                    strokeWidth={outlined ? 2 : 1}
                  />
                </>
              )}
              {(pitch > 2.3 * font || ringed) && (
                <text
                  {...(pictured && pitch > 2 * radius + 3.6 * font
                    ? { x: radius + 5, y: 0.35 * font }
                    : { y: index === 0 ? radius + font + 3 : -radius - 8, textAnchor: 'middle' })}
                  fontWeight={600}
                  fill={look.ink}
                  stroke={look.paper}
                  strokeWidth={3}
                  paintOrder="stroke"
                >
                  {labels[id]}
                </text>
              )}
            </g>
          )
        })}
      </svg>
    </div>
  )
}
