import { Ruler } from '../../solver/region'
import { plain, type Attributes, type Look } from '../figure'
import { textWidth } from '../labels'
import { Drawing, type Mark, type Pen } from '../overlay/drawing'
import { pathsIn, pathTraces } from '../overlay/paths'
import { typeOf } from './axes'

/** In sizes of the type. */
const [ROW, SAMPLE, GAP] = [1.45, 2, 1]

/** The keys in rows of the given width, on axes of their own that count pixels from the top left. */
export function legendOf(keys: (Mark | Pen)[], width: number, look: Look): { traces: Attributes[]; height: number } {
  const type = typeOf(look)
  const samples = new Drawing(new Ruler({ length: 1 }))
  const names = { x: [] as number[], y: [] as number[], text: [] as string[] }
  let left = 0
  let row = 0
  for (const key of keys) {
    const { name = '' } = key
    const sample = 'shape' in key ? type : SAMPLE * type
    const length = sample + 0.3 * type + textWidth(name, type)
    if (left > 0 && left + length > width) [left, row] = [0, row + 1]
    const y = (row + 0.5) * ROW * type
    if ('shape' in key)
      samples.marks.push({ ...key, at: [left + type / 2, y], size: Math.min(key.size, 10), isAwaited: false })
    else
      samples.line({ ...key, opacity: undefined }, [
        [left, y],
        [left + sample, y],
      ])
    names.x.push(left + sample + 0.3 * type)
    names.y.push(y)
    names.text.push(plain(name))
    left += length + GAP * type
  }
  const height = keys.length > 0 ? (row + 1) * ROW * type : 0
  const texts = { type: 'scatter', mode: 'text', textposition: 'middle right', textfont: { color: look.ink }, ...names }
  const traces = [...pathTraces(pathsIn({ view: [0, width, 0, height] }, samples, look), look), texts]
  return { traces: traces.map((trace) => ({ ...trace, xaxis: 'x3', yaxis: 'y3', cliponaxis: false })), height }
}
