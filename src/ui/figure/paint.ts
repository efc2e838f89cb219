import { shadingBitmap } from '../../plots/ground/shading'
import type { Size } from '../../plots/labels'
import { LABEL } from '../../plots/overlay/paths'
import { printFigure, printLook } from '../../plots/print/figure'
import { FIGURE_WIDTH } from '../../problem/figure'
import { isPlotted } from '../../results/scene'
import { useStore } from '../../state/store'
import { toDataUrl } from '../plot/Canvas'
import { paintFigure, usePictures, type Painter } from '../share/pictures'

const MILLIMETRES_PER_INCH = 25.4
/** Pixels to an inch, of the page and of a PNG. */
const DOTS = { page: 96, png: 400 }

/** An SVG, with its size in millimetres. */
export interface Picture extends Size {
  svg: Blob
}

const paintPlot: Painter = ({ look, width }) => {
  const { scene, problem, selected } = useStore.getState()
  if (!scene?.view || !isPlotted(scene)) throw new Error('There is nothing to draw yet.')
  const shadingUrl = scene.shading && toDataUrl(shadingBitmap(scene.shading, look))
  const figure = printFigure(scene, problem.figure, look, {
    room: { width, height: 1.25 * width },
    shadingUrl,
    selected,
  })
  return paintFigure(figure, figure.layout as unknown as Size, look)
}

/** Sets each label on a copy of itself in the paper's colour, which every drawing program shows as a halo. */
function addHalos(svg: Element): void {
  const paper = svg.querySelector('rect')?.style.fill ?? 'white'
  for (const label of svg.querySelectorAll('.textpoint text, .annotation-text')) {
    const halo = label.cloneNode(true) as SVGTextElement
    Object.assign(halo.style, { fill: paper, stroke: paper, strokeWidth: LABEL.halo, strokeLinejoin: 'round' })
    halo.setAttribute('aria-hidden', 'true')
    label.before(halo)
  }
}

/** The picture of that name, at the width that the figure's style asks for. */
export async function paintPicture(name: string): Promise<Picture> {
  const { problem, scene } = useStore.getState()
  const { width = FIGURE_WIDTH.usual } = problem.figure
  const paint = usePictures.getState()[name] ?? paintPlot
  const text = await paint({
    look: printLook(scene?.setup.freedom),
    width: Math.round((width * DOTS.page) / MILLIMETRES_PER_INCH),
  })
  const svg = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement
  const [across, down] = ['width', 'height'].map((side) => Number(svg.getAttribute(side)))
  const height = Number(((width * down) / across).toFixed(2))
  addHalos(svg)
  svg.setAttribute('viewBox', `0 0 ${across} ${down}`)
  svg.setAttribute('width', `${width}mm`)
  svg.setAttribute('height', `${height}mm`)
  return { svg: new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' }), width, height }
}

export async function toPng({ svg, width, height }: Picture): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) })
  await image.decode().finally(() => URL.revokeObjectURL(image.src))
  const pixelsOf = (millimetres: number): number => Math.round((millimetres * DOTS.png) / MILLIMETRES_PER_INCH)
  const canvas = Object.assign(document.createElement('canvas'), { width: pixelsOf(width), height: pixelsOf(height) })
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height)
  return new Promise((resolve, reject) =>
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error('It is too large.')))),
  )
}
