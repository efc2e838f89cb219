import { useEffect, useLayoutEffect, useState, type RefObject } from 'react'

/** How many columns a table must do without to fit its box. It starts again from none when its `content` or its width changes. */
export function useColumnsToDrop(box: RefObject<HTMLElement | null>, most: number, content: unknown): number {
  const [width, setWidth] = useState(0)
  const [fit, setFit] = useState({ dropped: 0, width, content })
  const dropped = fit.width === width && fit.content === content ? fit.dropped : 0
  useEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => setWidth((target as HTMLElement).offsetWidth))
    if (box.current) observer.observe(box.current)
    return () => observer.disconnect()
  }, [box])
  // Rows that scroll into sight may be wider, so every render is measured.
  // eslint-disable-next-line react-hooks/exhaustive-deps
  useLayoutEffect(() => {
    const overflows = box.current && box.current.scrollWidth > box.current.clientWidth
    if (overflows && dropped < most) setFit({ dropped: dropped + 1, width, content })
  })
  return dropped
}
