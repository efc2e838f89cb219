import { useEffect, useRef } from 'react'
import { create } from 'zustand'
import type { Figure, Look } from '../../plots/figure'
import type { Size } from '../../plots/labels'

/** Gives a picture as SVG. One that can be drawn afresh takes the look and the width of print. */
export type Painter = (print: { look: Look; width: number }) => Promise<string>

/** The pictures on screen that can be saved, by name. */
export const usePictures = create<Record<string, Painter | undefined>>(() => ({}))

export function useOfferPicture(name: string, paint: Painter | undefined): void {
  const latest = useRef(paint)
  useEffect(() => void (latest.current = paint))
  const isOffered = !!paint
  useEffect(() => {
    if (isOffered) usePictures.setState({ [name]: (print) => (latest.current as Painter)(print) })
    return () => usePictures.setState({ [name]: undefined })
  }, [name, isOffered])
}

export async function paintFigure({ data, layout }: Figure, size: Size, look: Look): Promise<string> {
  const { toImage } = await import('../plot/plotly')
  const figure = { data, layout: { ...layout, paper_bgcolor: look.paper } }
  return toImage(figure, { format: 'svg', width: size.width, height: size.height, imageDataOnly: true })
}

export const paintSvg = async (svg: SVGSVGElement | null): Promise<string> =>
  new XMLSerializer().serializeToString(svg as Node)
