import { useLayoutEffect, useRef, type CSSProperties, type ReactNode } from 'react'
import type { Bitmap } from '../../plots/bitmap'

function draw(canvas: HTMLCanvasElement, { pixels, width, height }: Bitmap): HTMLCanvasElement {
  Object.assign(canvas, { width, height })
    .getContext('2d')
    ?.putImageData(new ImageData(pixels, width, height), 0, 0)
  return canvas
}

export const toDataUrl = (bitmap: Bitmap): string => draw(document.createElement('canvas'), bitmap).toDataURL()

export function Canvas({ bitmap, style }: { bitmap: Bitmap; style?: CSSProperties }): ReactNode {
  const ref = useRef<HTMLCanvasElement>(null)
  useLayoutEffect(() => void (ref.current && draw(ref.current, bitmap)), [bitmap])
  return <canvas ref={ref} aria-hidden style={style} />
}
