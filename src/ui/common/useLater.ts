import { useEffect, useRef, useState } from 'react'
import { useStore } from '../../state/store'
import { useHold } from './busy'

/** Milliseconds: long enough for the main plot to be painted first. */
const DELAY = 100
/** Milliseconds without a change that count as a rest, in a drag or a computation. */
const REST = 250

/** Acts after that many milliseconds. Gives the function that calls it off. */
function after(delay: number, act: () => void): () => void {
  const timer = setTimeout(act, delay)
  return () => clearTimeout(timer)
}

/** Acts once the next frame has been painted. Gives the function that calls it off. */
function afterPaint(act: () => void): () => void {
  // A hidden page has no frames.
  let callOff = after(DELAY, act)
  const frame = requestAnimationFrame(() => {
    callOff()
    callOff = after(4, act)
  })
  return () => {
    cancelAnimationFrame(frame)
    callOff()
  }
}

/** The value, a moment late and not during a drag, for what can wait. */
export function useLater<T>(value: T, { paused = false } = {}): T {
  const [late, setLate] = useState(value)
  const waits = useStore((state) => state.live) || paused
  useHold(late !== value)
  useEffect(() => (waits ? undefined : after(DELAY, () => setLate(value))), [value, waits])
  return late
}

/** Whether a drag has left a late value behind. */
export const useIsStale = <T>(late: T, value: T): boolean => useStore(({ live }) => live && late !== value)

/** The value once the frame that shows it on the main plot has been painted. It keeps up with a drag. */
export function useAfterPaint<T>(value: T): T {
  const [late, setLate] = useState(value)
  const latest = useRef(value)
  const isBehind = late !== value
  useHold(isBehind)
  useEffect(() => void (latest.current = value))
  useEffect(() => (isBehind ? afterPaint(() => setLate(latest.current)) : undefined), [isBehind, late])
  return late
}

/** The last value that came to rest, from the frame after it did; or, if `urgent`, the value itself. */
export function useAtRest<T>(value: T, urgent: boolean): T | undefined {
  const [rested, setRested] = useState<T>()
  const isBehind = rested !== value
  const restless = useStore(({ live, computing, upTo }) => isBehind && (live || computing || upTo !== undefined))
  if (urgent && isBehind) setRested(value)
  useHold(isBehind)
  useEffect(() => {
    const catchUp = (): void => setRested(value)
    if (isBehind) return restless ? after(REST, catchUp) : afterPaint(catchUp)
  }, [value, isBehind, restless])
  return rested
}
