import { useEffect, useRef, type ReactNode } from 'react'
import type { Box } from '../../numerics/box'
import { onPlot } from '../../plots/overlay/curve'
import type { PlotScene } from '../../results/scene'
import { planeAxes } from '../../survey/relief'
import { useLook } from '../common/look'
import type { Size } from '../../plots/labels'
import { spotOf } from '../stage/usePlotInput'
import styles from './Kinetics.module.css'
import { useSwarm, useWalking } from './swarm'

/** In pixels. */
const HOVER = 36

/** The walkers and their crossings, on canvases of their own, since they change with every frame. In three variables, their shadows on the slice. */
export function WalkerLayer({ scene, box, width, height }: { scene: PlotScene; box: Box } & Size): ReactNode {
  const look = useLook()
  const trails = useRef<HTMLCanvasElement>(null)
  const dots = useRef<HTMLCanvasElement>(null)
  const ratio = Math.min(devicePixelRatio, 2)
  useWalking(scene)
  useEffect(() => {
    const { dimension } = scene.setup
    const place = onPlot(scene)
    const [across, up] = planeAxes(scene.slice)
    function pixelOf(position: ArrayLike<number>): [number, number] {
      const at = place(position)
      const [u, v] = spotOf(box, [at[across], at[up]])
      return [u * width, (1 - v) * height]
    }
    function cleared(canvas: HTMLCanvasElement | null): CanvasRenderingContext2D | null | undefined {
      const pen = canvas?.getContext('2d')
      pen?.setTransform(ratio, 0, 0, ratio, 0, 0)
      pen?.clearRect(0, 0, width, height)
      return pen
    }
    function drawTrails(crossings: number[][][]): void {
      const pen = cleared(trails.current)
      if (!pen || dimension === 1) return
      pen.strokeStyle = look.indices[3]
      pen.globalAlpha = Math.max(0.2, 0.8 / Math.sqrt(1 + crossings.length / 4))
      for (const pixels of crossings.map((path) => path.map(pixelOf))) {
        pen.beginPath()
        pixels.forEach(([x, y], n) => {
          const [lastX, lastY] = pixels[n - 1] ?? [x, y]
          const isOverSeam = Math.abs(x - lastX) > width / 2 || Math.abs(y - lastY) > height / 2
          pen[isOverSeam ? 'moveTo' : 'lineTo'](x, y)
        })
        pen.stroke()
      }
    }
    function drawDots(positions: Float64Array = new Float64Array()): void {
      const pen = cleared(dots.current)
      if (!pen) return
      const size = width < 400 ? 2 : 3 * look.scale
      pen.fillStyle = dimension === 1 ? look.indices[3] : look.ink
      pen.globalAlpha = 0.7
      for (let at = 0; at < positions.length; at += dimension) {
        const [x, y] = pixelOf(positions.subarray(at, at + dimension))
        // On the curve itself they would hide one another, so each keeps a height of its own above it.
        const lift = dimension === 1 ? (4 + (HOVER * at) / positions.length) * look.scale : 0
        pen.fillRect(x - size / 2, y - lift - size / 2, size, size)
      }
    }
    drawTrails(useSwarm.getState().crossings)
    drawDots(useSwarm.getState().positions)
    let drawnAt = 0
    return useSwarm.subscribe(({ positions, crossings }, before) => {
      if (positions !== before.positions) drawDots(positions)
      if (performance.now() - drawnAt < 250 && crossings.length > 0) return
      drawnAt = performance.now()
      drawTrails(crossings)
    })
  }, [scene, box, width, height, look, ratio])
  const size = { width: Math.round(ratio * width), height: Math.round(ratio * height) }
  return (
    <>
      <canvas ref={trails} aria-hidden className={styles.layer} {...size} />
      <canvas ref={dots} aria-hidden data-walkers className={styles.layer} {...size} />
    </>
  )
}
