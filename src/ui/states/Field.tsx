import { memo, useMemo, useRef, type ReactNode } from 'react'
import { sides } from '../../numerics/box'
import { curvePath, curvesFigure, FIELD_COLOURS, heatBitmap, reachOf } from '../../plots/states/field'
import { FONT } from '../../plots/theme'
import { fieldSampler, type FieldGround } from '../../potentials/field/index'
import { useStore } from '../../state/store'
import { formatList, formatNumber } from '../../words/numbers'
import { useLook } from '../common/look'
import type { Size } from '../../plots/labels'
import { toDataUrl } from '../plot/Canvas'
import { Plot } from '../plot/Plot'
import { paintFigure, paintSvg, useOfferPicture } from '../share/pictures'
import room from '../stage/ContourPlot.module.css'
import type { StatePictureProps, ThumbnailProps } from './shown'

/** The field's ground, and a size that all its states share, so that a faint one looks faint. */
function useField(
  state: ArrayLike<number>,
): { ground: FieldGround; sample: ReturnType<typeof fieldSampler>; reach: number } | undefined {
  const setup = useStore(({ scene }) => scene?.setup)
  return useMemo(() => {
    const ground = setup?.picture === 'field' && setup.field
    if (!ground) return undefined
    const count = (state.length / ground.components) ** (2 / ground.domain.length)
    if (!Number.isInteger(count) || count < 3) return undefined
    const sample = fieldSampler(ground, state)
    const usual = setup.length / 1.6 / Math.sqrt(sides(ground.domain).reduce((a, b) => a * b))
    return { ground, sample, reach: Number(Math.max(reachOf(sample, ground), usual).toPrecision(2)) }
  }, [setup, state])
}

export const FieldThumbnail = memo(function FieldThumbnail({ state, side }: ThumbnailProps): ReactNode {
  const look = useLook()
  const field = useField(state)
  if (!field) return null
  const { ground, sample, reach } = field
  const components = [...Array(ground.components).keys()]
  return (
    <g transform={`scale(${side}) translate(-0.5 -0.5)`}>
      <rect width="1" height="1" fill={look.paper} stroke={look.rule} strokeWidth={1 / side} />
      {components.map((c) =>
        ground.domain.length > 2 ? (
          <image
            key={c}
            href={toDataUrl(heatBitmap(sample, c, reach, 40))}
            x={c / components.length}
            width={1 / components.length}
            height="1"
            preserveAspectRatio="none"
          />
        ) : (
          <path
            key={c}
            d={curvePath((share) => sample(c, share), reach)}
            fill="none"
            stroke={look.indices[c]}
            strokeWidth={2 / side}
          />
        ),
      )}
    </g>
  )
})

export function Field({ shown, ...size }: StatePictureProps): ReactNode {
  const field = useField(shown.x)
  if (!field) return null
  return field.ground.domain.length > 2 ? (
    <HeatMaps {...field} {...size} caption={shown.caption} />
  ) : (
    <Curves {...field} {...size} />
  )
}

type Props = NonNullable<ReturnType<typeof useField>> & Size

function Curves({ ground, sample, reach, ...size }: Props): ReactNode {
  const look = useLook()
  const figure = useMemo(() => curvesFigure(sample, ground, reach, look), [sample, ground, reach, look])
  useOfferPicture('plot', () => paintFigure(figure, size, look))
  return (
    <div role="img" aria-label="The field along the interval">
      <Plot figure={figure} {...size} />
    </div>
  )
}

function HeatMaps({
  ground: { domain, components, names },
  sample,
  reach,
  width,
  height,
  caption,
}: Props & { caption: string }): ReactNode {
  const look = useLook()
  const svg = useRef<SVGSVGElement>(null)
  useOfferPicture('plot', () => paintSvg(svg.current))
  const images = useMemo(
    () => Array.from({ length: components }, (_, c) => toDataUrl(heatBitmap(sample, c, reach, 192))),
    [sample, components, reach],
  )
  const bar = 60 * look.scale
  const foot = 26 * look.scale
  const shape = Math.min(Math.max(sides(domain)[1] / sides(domain)[0], 0.25), 4)
  const across = Math.max(10, Math.min((width - bar) / components - 12, (height - foot - 8) / shape))
  const up = across * shape
  const right = components * (across + 12)
  return (
    <svg
      ref={svg}
      className={room.frame}
      width={right + bar}
      height={up + foot + 8}
      role="img"
      aria-label={`The field. ${caption}`}
      fontFamily={FONT}
      fontSize={13 * look.scale}
      fill={look.muted}
    >
      <rect width="100%" height="100%" fill={look.paper} />
      {images.map((href, c) => (
        <g key={c} transform={`translate(${6 + c * (across + 12)} 8)`}>
          <image href={href} width={across} height={up} preserveAspectRatio="none" />
          <rect width={across} height={up} fill="none" stroke={look.rule} />
          <text x={across / 2} y={up + 0.75 * foot} textAnchor="middle">
            {names[c]} on [{formatList(domain.slice(0, 2))}] × [{formatList(domain.slice(2))}]
          </text>
        </g>
      ))}
      <linearGradient id="heat" x2="0" y1="1" y2="0">
        {FIELD_COLOURS.map((colour, n) => (
          <stop key={n} offset={n / (FIELD_COLOURS.length - 1)} stopColor={colour} />
        ))}
      </linearGradient>
      <rect x={right + 2} y={8} width={9} height={up} rx={3} fill="url(#heat)" />
      {[1, 0, -1].map((share) => (
        <text key={share} x={right + 16} y={8 + (up * (1 - share)) / 2} dy={`${0.3 + 0.5 * share}em`}>
          {formatNumber(share * reach)}
        </text>
      ))}
    </svg>
  )
}
