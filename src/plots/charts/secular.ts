import type { Explanation } from '../../solver/explain'
import { axis, baseLayout, type Attributes, type Figure, type Look } from '../figure'
import { reflectionColour } from '../overlay/step'

/** Both sides of the secular equation. Left of −θmin the model has no minimiser, and the plot is shaded. */
export function secularFigure({ curvatures, lambda, secular, hardCase }: Explanation, look: Look): Figure {
  const floor = Math.max(0, -Math.min(...curvatures))
  const end = 2.2 * lambda || 1
  const x = Array.from({ length: 120 }, (_, n) => floor + (end - floor) * ((n + 0.02) / 119) ** 2)
  const labelled = (color: string, textposition: string): Attributes => ({
    type: 'scatter',
    mode: 'lines+text',
    textposition,
    textfont: { color },
    line: { color, width: 2 },
  })
  return {
    data: [
      {
        ...labelled(look.muted, 'middle left'),
        x: [0, 0.9 * end, end],
        y: [0, 0.9 * end, end],
        text: ['', 'λ\u2003', ''],
      },
      {
        ...labelled(reflectionColour(look), 'top right'),
        x,
        y: x.map((at) => Math.min(secular(at), 10 * end)),
        text: x.map((_, n) => (n === 96 ? 'σ‖s(λ)‖' : '')),
      },
      {
        type: 'scatter',
        mode: 'markers+text',
        x: [lambda],
        y: [lambda],
        text: [hardCase ? 'λ' : 'root'],
        textposition: 'bottom center',
        textfont: { color: look.ink },
        marker: { color: look.ink, size: 9 },
      },
    ],
    layout: {
      ...baseLayout(look, [6, 10, 38, 46]),
      xaxis: axis(look, 'λ', { range: [0, end], showgrid: false, showline: true, nticks: 6 }),
      yaxis: axis(look, '', { range: [0, end], nticks: 5 }),
      shapes: [
        {
          type: 'rect',
          layer: 'below',
          x0: 0,
          x1: floor,
          yref: 'paper',
          y0: 0,
          y1: 1,
          fillcolor: look.rule,
          opacity: 0.6,
          line: { width: 0 },
        },
      ],
    },
  }
}
