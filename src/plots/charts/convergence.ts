import { METHODS } from '../../solver/methods'
import type { Run } from '../../solver/run'
import { axis, baseLayout, type Attributes, type Figure, type Look } from '../figure'
import { runColour } from '../overlay/runs'

const MOST_POINTS = 300

/** A history on a log axis. A long one is thinned, evenly in the logarithm of the step. */
export function historyTrace(values: number[], colour: string, dash: string, look: Look, firstStep = 0): Attributes {
  const last = values.length - 1
  const steps =
    values.length <= MOST_POINTS
      ? [...values.keys()]
      : [...new Set([0, ...Array.from({ length: MOST_POINTS }, (_, n) => Math.round(last ** (n / (MOST_POINTS - 1))))])]
  const shown = steps.filter((j) => values[j] > 0)
  return {
    type: 'scatter',
    mode: values.length <= 40 ? 'lines+markers' : 'lines',
    x: shown.map((j) => j + firstStep),
    y: shown.map((j) => values[j]),
    line: { color: colour, width: 2 * look.scale, dash },
    marker: { size: 5 * look.scale },
  }
}

/** Runs of very different lengths share a log axis, on which the start is step 1. */
export function stepAxis(runs: Run[], look: Look): { firstStep: number; attributes: Attributes } {
  const lengths = runs.map(({ energies }) => energies.length)
  const longest = Math.max(...lengths)
  return longest > Math.max(200, 8 * Math.min(...lengths))
    ? { firstStep: 1, attributes: axis(look, 'step + 1', { type: 'log', dtick: 1 }) }
    : { firstStep: 0, attributes: axis(look, 'step', { tickformat: 'd', dtick: longest < 8 ? 1 : undefined }) }
}

/** Gradient norm above, σ below, by step. */
export function convergenceFigure(runs: Run[], isRace: boolean, look: Look): Figure {
  const { firstStep, attributes } = stepAxis(runs, look)
  const traces = (history: 'gradientNorms' | 'sigmas', yaxis: string): Attributes[] =>
    runs
      .filter((run) => run[history].length > 0)
      .map((run) => ({
        ...historyTrace(run[history], runColour(run, isRace, look), METHODS[run.method].dash, look, firstStep),
        yaxis,
      }))
  const sigmas = runs.flatMap(({ sigmas }) => sigmas.slice(0, 2000))
  const [least, most] = [Math.min(...sigmas), Math.max(...sigmas)].map(Math.log10)
  const decades = {
    type: 'log',
    dtick: Math.max(1, Math.ceil((Math.ceil(most) - Math.floor(least)) / 2)),
    range: [Math.floor(least) - 0.2, Math.ceil(most) + 0.2],
  }
  const showsSigma = sigmas.length > 0
  return {
    data: [...traces('gradientNorms', 'y'), ...traces('sigmas', 'y2')],
    layout: {
      ...baseLayout(look, [6, 10, 38, 62]),
      xaxis: { ...attributes, anchor: showsSigma ? 'y2' : 'y' },
      yaxis: axis(look, 'gradient norm', { type: 'log', domain: [showsSigma ? 0.36 : 0, 1], nticks: 6 }),
      yaxis2: axis(look, 'σ', { ...decades, domain: [0, 0.27] }),
    },
  }
}
