import { useEffect, useRef, useState } from 'react'
import { useStore } from '../../state/store'
import { useHold } from './busy'

/** Milliseconds: long enough for the main plot to be painted first. */
const DELAY = 100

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

/** The value once the frame that shows it on the main plot has been painted. It keeps up with a drag. */
export function useAfterPaint<T>(value: T): T {
  const [late, setLate] = useState(value)
  const latest = useRef(value)
  const isBehind = late !== value
  useHold(isBehind)
  useEffect(() => void (latest.current = value))
  useEffect(() => {
    if (!isBehind) return
    const catchUp = (): void => setLate(latest.current)
    // A hidden page has no frames.
    let timer = setTimeout(catchUp, DELAY)
    const frame = requestAnimationFrame(() => {
      clearTimeout(timer)
      timer = setTimeout(catchUp, 4)
    })
    return () => {
      cancelAnimationFrame(frame)
      clearTimeout(timer)
    }
  }, [isBehind, late])
  return late
}
