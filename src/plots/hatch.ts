import type { Proof } from '../landscape/landscape'
import { pointIn } from '../numerics/box'
import { coarseCount } from '../proof/coarse'
import { planeAxes, planeOf, type Slice } from '../survey/relief'
import { CLEAR, joined, type Attributes, type Look } from './figure'

/** Hatches what a proof left unsettled, a cell wider all round so that a single point shows. A slice shows all depths. */
export function hatchTrace({ unsettled, view }: Proof, slice: Slice | undefined, look: Look): Attributes {
  const count = coarseCount(view)
  const [across, up] = planeAxes(slice)
  const margin = slice ? [0] : [-1, 0, 1]
  const marked = new Set(
    unsettled.flatMap((cell) => margin.flatMap((di) => margin.map((dj) => `${cell[across] + di} ${cell[up] + dj}`))),
  )
  const strips: number[][][] = []
  for (let j = 0; j < count; j++) {
    for (let i = 0; i < count; i++) {
      const first = i
      while (i < count && marked.has(`${i} ${j}`)) i++
      if (i > first)
        strips.push(
          [
            [first, j],
            [i, j],
            [i, j + 1],
            [first, j + 1],
            [first, j],
          ].map((corner) =>
            pointIn(
              planeOf(view, slice),
              corner.map((at) => at / count),
            ),
          ),
        )
    }
  }
  return {
    type: 'scatter',
    mode: 'lines',
    name: 'unsettled',
    fill: 'toself',
    line: { width: 0 },
    x: joined(strips, (corner) => corner[0]),
    y: joined(strips, (corner) => corner[1]),
    fillpattern: { shape: '/', size: 6, solidity: 0.3, fgcolor: look.ink, fgopacity: 0.8, bgcolor: CLEAR },
  }
}
