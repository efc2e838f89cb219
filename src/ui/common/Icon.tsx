import type { ReactNode } from 'react'
import type { LandscapePoint } from '../../landscape/landscape'
import { badgeOf, DASH_PATTERNS, pointBadge, shapePath, type Badge } from '../../plots/theme'
import type { Dash } from '../../solver/methods'
import { useLook } from './look'

const PATHS = {
  undo: 'M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H9',
  redo: 'm13 4 4 4-4 4m4-4H8a4.5 4.5 0 0 0 0 9h3',
  close: 'm5 5 10 10M15 5 5 15',
  plus: 'M10 4v12M4 10h12',
  minus: 'M4 10h12',
  home: 'M3 7V3h4m6 0h4v4m0 6v4h-4m-6 0H3v-4',
  link: 'm8 12 4-4M9 5.5l1.2-1.2a3.9 3.9 0 0 1 5.5 5.5L14.5 11M11 14.5l-1.2 1.2a3.9 3.9 0 0 1-5.5-5.5L5.5 9',
  more: 'M3.5 5.5h13m-13 4.5h13m-13 4.5h13',
  play: 'M6 4v12l10-6z',
  pause: 'M7 4v12m6-12v12',
  back: 'm12 5-5 5 5 5',
  grow: 'M12 3h5v5m0-5-5.5 5.5M8 17H3v-5m0 5 5.5-5.5',
  shrink: 'M16.5 8.5h-5v-5m0 5L17 3M3.5 11.5h5v5m0-5L3 17',
  forward: 'm8 5 5 5-5 5',
}

export type IconName = keyof typeof PATHS

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg
      width="1.25em"
      height="1.25em"
      viewBox="0 0 20 20"
      aria-hidden
      fill="none"
      stroke="currentColor"
      strokeWidth="1.7"
      strokeLinecap="round"
      strokeLinejoin="round"
    >
      <path d={PATHS[name]} />
    </svg>
  )
}

export function IconButton({
  icon,
  label,
  ...rest
}: {
  icon: IconName
  label: string
  onClick(): void
  disabled?: boolean
}): ReactNode {
  return (
    <button className="quiet" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  )
}

/** The marker of an index, as on the plots. */
export function IndexIcon({ index, degenerate }: { index: number | null; degenerate?: boolean }): ReactNode {
  return <BadgeIcon {...badgeOf(useLook(), index, degenerate)} />
}

export function PointIcon({ point, freedom }: { point: LandscapePoint; freedom: number }): ReactNode {
  return <BadgeIcon {...pointBadge(useLook(), point, freedom)} />
}

export function BadgeIcon({ colour, shape }: Badge): ReactNode {
  const open = shape === 'circle-open'
  return (
    <svg width="1em" height="1em" viewBox="-7 -7 14 14" aria-hidden style={{ flex: 'none', verticalAlign: '-0.12em' }}>
      <path d={shapePath(shape, 5)} fill={open ? 'none' : colour} stroke={open ? colour : 'none'} strokeWidth="2" />
    </svg>
  )
}

/** A sample of a line style, for a legend. */
export function LineIcon({ dash = 'solid', colour = 'currentColor' }: { dash?: Dash; colour?: string }): ReactNode {
  return (
    <svg width="1.6em" height="1em" viewBox="0 0 22 14" aria-hidden style={{ flex: 'none', verticalAlign: '-0.12em' }}>
      <path
        d="M0 7h22"
        stroke={colour}
        strokeWidth="2"
        strokeDasharray={DASH_PATTERNS[dash].map((length) => 2 * length).join(' ') || undefined}
      />
    </svg>
  )
}
