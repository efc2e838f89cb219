import { useEffect, useState } from 'react'
import { useStore } from '../../state/store'
import { useHold } from './busy'

/** Milliseconds: long enough for the main plot to be painted first. */
const DELAY = 50

/** The value, a moment late and not during a drag, for what can wait. */
export function useLater<T>(value: T, { paused = false } = {}): T {
  const [late, setLate] = useState(value)
  const waits = useStore((state) => state.live) || paused
  useHold(late !== value)
  useEffect(() => {
    if (waits) return
    const timer = setTimeout(() => setLate(value), DELAY)
    return () => clearTimeout(timer)
  }, [value, waits])
  return late
}
