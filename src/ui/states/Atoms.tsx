import { memo, useId, useRef, useState, type PointerEvent, type ReactNode } from 'react'
import { distance, dot, norm, type Vector } from '../../numerics/vector'
import { colourAt, FONT, toRgb } from '../../plots/theme'
import { atomsOf, axesAfter, bondsOf, principalAxes, type Cluster } from '../../potentials/cluster/index'
import { useStore } from '../../state/store'
import { useLook } from '../common/look'
import { paintSvg, useOfferPicture } from '../share/pictures'
import room from '../stage/ContourPlot.module.css'
import type { ShownState, StatePictureProps, ThumbnailProps } from './shown'

/** A view straight down a principal axis would hide atoms behind each other. */
const FIRST_TURN = [0.45, 0.3]

function useCluster(): Cluster | undefined {
  return useStore(({ scene }) => (scene?.setup.picture === 'atoms' ? scene.setup.cluster : undefined))
}

/** Places seen along the axes and then turned: across, up, and towards the viewer. */
function seenAlong(atoms: Vector[], axes: Vector[], [yaw, pitch]: number[]): number[][] {
  return atoms.map((atom) => {
    const [x, y, z] = axes.map((axis) => dot(axis, atom))
    if (z === undefined) return [x, y, 0]
    const depth = z * Math.cos(yaw) - x * Math.sin(yaw)
    return [
      x * Math.cos(yaw) + z * Math.sin(yaw),
      y * Math.cos(pitch) - depth * Math.sin(pitch),
      y * Math.sin(pitch) + depth * Math.cos(pitch),
    ]
  })
}

/** What becomes of a bond from one minimum to the next. */
const CHANGES = { breaks: { colour: 1, name: 'bond that breaks' }, forms: { colour: 2, name: 'bond that forms' } }

interface BallProps extends ThumbnailProps, Pick<ShownState, 'ends'> {
  axes?: Vector[]
  turn?: number[]
}

/** Atoms and bonds as an SVG group about the origin, drawn from the back. */
function Ball({ state, side, axes, turn = FIRST_TURN, ends }: BallProps): ReactNode {
  const look = useLook()
  const cluster = useCluster()
  const gloss = useId()
  if (!cluster || state.length !== cluster.atoms * cluster.space) return null
  const { bond, space } = cluster
  const atoms = atomsOf(state, space)
  const places = seenAlong(atoms, axes ?? principalAxes(atoms), turn)
  const usual = bond * (0.62 * atoms.length ** (1 / space) + 0.2)
  const radius = Math.max(usual, ...atoms.map((atom) => norm(atom) + 0.25 * bond))
  const size = 0.21 * bond
  const shade = (depth: number): string =>
    `rgb(${colourAt([look.ground[1], look.indices[0]].map(toRgb), space === 2 ? 0.9 : 0.75 + (0.4 * depth) / radius).map(Math.round)})`
  const balls = places.map(([x, y, depth], n) => ({
    depth,
    shape: (
      <g key={n}>
        <circle data-atom cx={x} cy={-y} r={size} fill={shade(depth)} />
        <circle cx={x} cy={-y} r={size} fill={`url(#${gloss})`} />
      </g>
    ),
  }))
  const rods = bondsOf(state, cluster, ends).map(({ pair, change }) => {
    const [a, b] = pair.map((atom) => places[atom])
    // A rod runs from the skin of one atom to the skin of the other.
    const inset = size / distance(a, b)
    const [from, to] = [inset, 1 - inset].map((share) => a.map((at, axis) => at + share * (b[axis] - at)))
    return {
      depth: (a[2] + b[2]) / 2,
      shape: (
        <line
          key={`${pair}`}
          data-bond={change ?? 'stays'}
          x1={from[0]}
          y1={-from[1]}
          x2={to[0]}
          y2={-to[1]}
          stroke={change ? look.indices[CHANGES[change].colour] : look.muted}
          strokeWidth={(change ? 0.06 : 0.04) * bond}
          strokeDasharray={change === 'breaks' ? 0.09 * bond : undefined}
          strokeLinecap={change === 'breaks' ? 'butt' : 'round'}
        />
      ),
    }
  })
  return (
    <g transform={`scale(${side / 2 / radius})`}>
      <radialGradient id={gloss} cx="0.36" cy="0.32" r="0.72">
        <stop offset="0" stopColor="#fff" stopOpacity="0.75" />
        <stop offset="0.4" stopColor="#fff" stopOpacity="0" />
        <stop offset="0.41" stopColor="#000" stopOpacity="0" />
        <stop offset="1" stopColor="#000" stopOpacity="0.5" />
      </radialGradient>
      {[...rods, ...balls].sort((a, b) => a.depth - b.depth).map(({ shape }) => shape)}
    </g>
  )
}

function ChangeKey({ y }: { y: number }): ReactNode {
  const look = useLook()
  return Object.entries(CHANGES).map(([change, { colour, name }], n) => (
    <g key={name} transform={`translate(6 ${y - 18 * (1 - n)})`} fontFamily={FONT} fontSize={12} fill={look.ink}>
      <path
        d="M0 -4h22"
        stroke={look.indices[colour]}
        strokeWidth={4}
        strokeDasharray={change === 'breaks' ? '6 2' : undefined}
      />
      <text x={28}>{name}</text>
    </g>
  ))
}

export const AtomsThumbnail = memo(Ball)

export function Atoms({ shown, width, height }: StatePictureProps): ReactNode {
  const look = useLook()
  const space = useCluster()?.space ?? 3
  const svg = useRef<SVGSVGElement>(null)
  const [turn, setTurn] = useState(FIRST_TURN)
  useOfferPicture('plot', () => paintSvg(svg.current))
  const { film } = shown
  const axes =
    film &&
    axesAfter(
      film.frames,
      film.cuts.filter((cut) => cut <= film.at),
      space,
    )
  const side = Math.max(10, Math.min(width, height))
  const drag = ({ buttons, movementX, movementY }: PointerEvent): void => {
    if (buttons === 1) setTurn([turn[0] + movementX / 150, turn[1] + movementY / 150])
  }
  return (
    <svg
      ref={svg}
      className={room.frame}
      style={{ cursor: space === 3 ? 'grab' : undefined, touchAction: 'pan-y' }}
      width={side}
      height={side}
      role="img"
      aria-label={`The cluster. ${shown.caption}`}
      onPointerMove={drag}
    >
      <rect width="100%" height="100%" fill={look.paper} />
      <g transform={`translate(${side / 2} ${side / 2})`}>
        <Ball state={shown.x} side={side} turn={turn} axes={axes} ends={shown.ends} />
      </g>
      {shown.ends && <ChangeKey y={side - 8} />}
    </svg>
  )
}
