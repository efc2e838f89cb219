import { useLayoutEffect, useRef, type CSSProperties, type ReactNode } from 'react'
import type { Bitmap } from '../../plots/bitmap'

export function drawBitmap(canvas: HTMLCanvasElement, { pixels, width, height }: Bitmap): HTMLCanvasElement {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0)
  return canvas
}

export const toDataUrl = (bitmap: Bitmap): string => drawBitmap(document.createElement('canvas'), bitmap).toDataURL()

export function Canvas({ bitmap, style }: { bitmap: Bitmap; style?: CSSProperties }): ReactNode {
  const ref = useRef<HTMLCanvasElement>(null)
  useLayoutEffect(() => void (ref.current && drawBitmap(ref.current, bitmap)), [bitmap])
  return <canvas ref={ref} aria-hidden style={style} />
}
