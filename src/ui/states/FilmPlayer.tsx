import { useEffect, useState, type ReactNode } from 'react'
import type { Route } from '../../landscape/route'
import { IconButton } from '../common/Icon'
import { Slider } from '../common/Slider'
import styles from '../step/Step.module.css'

/** Milliseconds for a frame, and for each saddle that the route crosses. */
const BEAT = 40
const STEP = 3000

/** Plays a route. `share` is how far along it the picture is, or nothing while the film is not in use. */
export function FilmPlayer({
  route,
  share,
  onChange,
}: {
  route: Route
  share?: number
  onChange(share: number): void
}): ReactNode {
  const [playing, setPlaying] = useState(false)
  if (playing && (share === undefined || share >= 1)) setPlaying(false)
  const stride = BEAT / ((STEP * (route.stops.length - 1)) / 2)
  useEffect(() => {
    if (!playing) return
    const timer = setTimeout(() => onChange(Math.min(1, (share ?? 0) + stride)), BEAT)
    return () => clearTimeout(timer)
  }, [playing, share, stride, onChange])
  function toggle(): void {
    if (!playing && (share ?? 1) >= 1) onChange(0)
    setPlaying(!playing)
  }
  return (
    <div className={styles.player} role="group" aria-label="The route as a film">
      <IconButton icon={playing ? 'pause' : 'play'} label={playing ? 'Pause' : 'Play the route'} onClick={toggle} />
      <Slider label="Place along the route" value={share ?? 0} range={[0, 1]} step={0.002} onChange={onChange} />
      <span style={{ whiteSpace: 'nowrap', paddingRight: '0.5rem' }}>The route</span>
    </div>
  )
}
