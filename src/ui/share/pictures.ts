import { useEffect, useRef } from 'react'
import { create } from 'zustand'
import type { Figure, Look } from '../../plots/figure'
import type { Size } from '../common/useSize'

export type PictureFormat = 'png' | 'svg'
export type Painter = (format: PictureFormat) => Promise<Blob>

/** The pictures on screen that can be saved, by name. */
export const usePictures = create<Record<string, Painter | undefined>>(() => ({}))

export function useOfferPicture(name: string, paint: Painter | undefined): void {
  const latest = useRef(paint)
  useEffect(() => void (latest.current = paint))
  const isOffered = !!paint
  useEffect(() => {
    if (isOffered) usePictures.setState({ [name]: (format) => (latest.current as Painter)(format) })
    return () => usePictures.setState({ [name]: undefined })
  }, [name, isOffered])
}

const PNG_SCALE = 2
const SVG = { type: 'image/svg+xml' }

export async function paintFigure(
  { data, layout }: Figure,
  { width, height }: Size,
  look: Look,
  format: PictureFormat,
): Promise<Blob> {
  const { toImage } = await import('../plot/plotly')
  const figure = { data, layout: { ...layout, paper_bgcolor: look.paper } }
  const image = await toImage(figure, {
    format,
    width,
    height,
    scale: format === 'png' ? PNG_SCALE : 1,
    imageDataOnly: true,
  })
  return format === 'svg'
    ? new Blob([image], SVG)
    : new Blob([Uint8Array.from(atob(image), (byte) => byte.charCodeAt(0))], { type: 'image/png' })
}

export async function paintSvg(svg: SVGSVGElement, format: PictureFormat): Promise<Blob> {
  const blob = new Blob([new XMLSerializer().serializeToString(svg)], SVG)
  if (format === 'svg') return blob
  const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) })
  await image.decode().finally(() => URL.revokeObjectURL(image.src))
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height)
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height)
  return canvas.convertToBlob()
}
