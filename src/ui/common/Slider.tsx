import { useRef, type ReactNode } from 'react'
import { roundTo } from '../../numerics/box'
import { release } from '../../state/store'

interface Props {
  label: string
  value: number
  range: readonly number[]
  step?: number
  valueText?: string
  /** `live` tells a drag from a key press. */
  onChange(value: number, live: boolean): void
}

export function Slider({
  label,
  value,
  range: [min, max],
  step = 10 ** Math.floor(Math.log10((max - min) / 100)),
  valueText,
  onChange,
}: Props): ReactNode {
  const dragging = useRef(false)
  const grab = (): void => {
    dragging.current = true
    const listening = new AbortController()
    const drop = (): void => {
      dragging.current = false
      listening.abort()
      release()
    }
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, drop, { signal: listening.signal })
  }
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={valueText}
      min={min}
      max={max}
      step={step}
      value={value}
      onPointerDown={grab}
      onChange={({ target }) => onChange(roundTo(target.valueAsNumber, step), dragging.current)}
    />
  )
}
