import type { CriticalPoint, Landscape, LandscapePoint } from '../src/landscape/landscape'
import { sides } from '../src/numerics/box'
import { rangeOf } from '../src/problem/setup'
import type { Computed } from '../src/results/compute'
import { leadOfLandscape } from '../src/results/lead/landscapes'
import { guessesOf, sentenceOf } from '../src/results/lead/lead'
import { leadOfSearches } from '../src/results/lead/searches'
import { runsOf, type Results } from '../src/results/results'
import { stepsOf, type Run } from '../src/solver/run'
import {
  answerKind,
  coordinatesOf,
  describeCircumstances,
  describeValue,
  describeVerdict,
  describeWhere,
  energyOfPoint,
} from '../src/words/answer'
import { formatCount } from '../src/words/grammar'
import { describeBarrier, describeProminence, describeProof, UNFINISHED } from '../src/words/landscapes'
import { formatEnergy, formatList, formatNumber, formatTo, withError } from '../src/words/numbers'
import { kindName, pointKind, pointLabels } from '../src/words/points'
import { describeRescue, describeRun, methodName } from '../src/words/runs'
import { describeMissingExtremes } from '../src/words/scope'
import { describeFrames, describeGrowth } from '../src/words/series'
import { describeEvents, NO_EVENTS } from '../src/words/sweeps'
import { withUnit } from '../src/words/units'
import { printable } from './fail'
import { textTable, type TextColumn } from './table'

type Found = Pick<CriticalPoint, 'position' | 'energy' | 'eigenvalues'>

/** A terminal has room for more digits than the page: this share of the view. */
const RESOLUTION = 1e-6
const MOST_ANSWERS = 30

function placeColumns({ setup, view, ruler }: Results): TextColumn<Found>[] {
  const coordinates = setup.variables.map((title, axis): TextColumn<Found> => ({
    title,
    isNumber: true,
    text: ({ position }) => formatTo(position[axis], RESOLUTION * (view ? sides(view)[axis] : 1)),
  }))
  return [
    ...coordinates,
    { title: withUnit('Energy', setup.unit), isNumber: true, text: (point) => formatEnergy(point, ruler, RESOLUTION) },
    { title: 'Eigenvalues', text: ({ eigenvalues }) => formatList(eigenvalues) },
  ]
}

/** Its lines. */
type Paragraph = string[]

function reportRuns(results: Results): Paragraph[] {
  const runs = runsOf(results)
  if (runs.length === 0) return []
  const { freedom: dimension } = results.setup
  const columns: TextColumn<Run>[] = [
    { title: 'Run', isNumber: true, text: (_, n) => `${n + 1}` },
    { title: 'Method', text: methodName },
    { title: 'Sought', text: ({ targetIndex }) => kindName(targetIndex, dimension) },
    { title: 'Result', text: (run) => describeRun(run, dimension).title },
    { title: 'Steps', isNumber: true, text: (run) => formatCount(stepsOf(run)) },
    ...placeColumns(results),
  ]
  const advice = runs.flatMap((run, n) => {
    const words = describeRun(run, dimension).advice
    const sentences = [words, run.rescue && describeRescue(run.rescue, dimension, results.ruler)].filter(Boolean)
    return words ? [`Run ${n + 1}: ${sentences.join(' ')}`] : []
  })
  return [textTable(columns, runs), advice]
}

/** What a table of decimals leaves out of a textbook's answer. */
function calculusColumns(landscape: Landscape, { setup }: Results): TextColumn<LandscapePoint>[] {
  const isPlain = (text: string): boolean => /^[−\d.×⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+$/.test(text)
  function exactly(point: LandscapePoint): string {
    const value = describeValue(energyOfPoint(point))
    const addsNothing = !point.continuum && [...coordinatesOf(point).map(describeValue), value].every(isPlain)
    return addsNothing && !point.isLevelFace ? '' : `f = ${value} ${describeWhere(point, setup)}`
  }
  function remarks(point: LandscapePoint, id: number): string {
    const kind = answerKind(id, landscape, setup.freedom)
    const isNews = kind.startsWith('absolute') || point.continuum
    return [isNews && kind, describeCircumstances(point, setup.freedom)].filter(Boolean).join('; ')
  }
  return [
    { title: 'Exactly', text: exactly },
    { title: 'Remarks', text: remarks },
  ]
}

function reportLandscape(results: Results): Paragraph[] {
  const landscape = results.landscape?.value
  if (!landscape) return []
  const { points, proof } = landscape
  const { setup, route } = results
  const labels = pointLabels(points, setup.freedom)
  const shares = results.populations?.value ?? []
  const labelOf = (id: number | null): string => (id === null ? '–' : labels[id])
  const columns: TextColumn<LandscapePoint>[] = [
    { title: 'Point', text: (_, id) => labels[id] },
    { title: 'Kind', text: (point) => pointKind(point, setup.freedom) },
    ...placeColumns(results),
    {
      title: 'Error',
      isNumber: true,
      text: ({ error }) => (error ? formatNumber(error, 2) : ''),
    },
    {
      title: 'Prominence',
      isNumber: true,
      text: ({ prominence }) => describeProminence(prominence, landscape),
    },
    {
      title: 'Population',
      isNumber: true,
      text: (_, id) => (typeof shares[id] === 'number' ? formatNumber(shares[id]) : ''),
    },
    {
      title: 'Committor',
      isNumber: true,
      text: (_, id) => results.kinetics?.passage?.committors?.[id]?.toFixed(3) ?? '',
    },
    {
      title: 'Joins',
      text: ({ descendsTo, spansPeriod }) =>
        (descendsTo?.map(labelOf).join(', ') ?? '') + (spansPeriod ? ' a period away' : ''),
    },
  ]
  const way = route?.stops.map(({ id }) => labels[id]).join(' → ')
  const isCalculus = landscape.slopes && points.length <= MOST_ANSWERS
  if (isCalculus) columns.push(...calculusColumns(landscape, results))
  const reasons = points.flatMap((point, id) => (point.verdict ? `${labels[id]}: ${describeVerdict(point)}` : []))
  return [
    points.length > 0 ? textTable(columns, points) : [],
    isCalculus ? reasons : [],
    results.membership?.value?.minima.map((frames, id) => `${labels[id]}: ${describeFrames(frames)}`) ?? [],
    [describeMissingExtremes(landscape) ?? '', proof ? describeProof(landscape, proof) : ''],
    route
      ? [
          `Lowest route: ${way}. The barrier is ${describeBarrier(route, landscape, 7)}.${route.caveat ? ' See the note.' : ''}`,
          ...describePassage(results, labels),
          results.convergence?.value ? describeGrowth(results.convergence.value) : '',
        ]
      : [],
  ]
}

function reportSweep({ setup, sweep: job }: Results): Paragraph {
  const sweep = job?.value
  if (!sweep) return []
  const { parameter } = sweep
  const range = rangeOf(setup.problem, parameter, setup.source.parameters[parameter])
  const [from, to] = range.map((end) => formatNumber(end, 15))
  const events = describeEvents(sweep, range).map(({ text }) => text)
  return [`Sweep of ${parameter} from ${from} to ${to}:`, ...(events.length > 0 ? events : [NO_EVENTS])]
}

function describeView({ setup, view }: Results): string {
  if (!view) return setup.variables.join(', ') || `${formatCount(setup.dimension)} unknowns`
  const bound = (at: number): string => formatNumber(view[at], 15)
  return setup.variables.map((name, axis) => `${bound(2 * axis)} ≤ ${name} ≤ ${bound(2 * axis + 1)}`).join(', ')
}

function reportPart({ heading, results }: Computed['parts'][number], isOneOfMany: boolean): Paragraph[] {
  const { sliders, source } = results.setup
  const values = sliders.map((name) => `${name} = ${formatNumber(source.parameters[name], 15)}`).join(', ')
  const head = [heading, describeView(results), values].filter(Boolean).join(' · ')
  const plainValue = results.setup.plainValue?.()
  const check = plainValue ? `To check against your code: ${plainValue}` : ''
  const lead =
    results.landscape || results.sweep ? leadOfLandscape(results) : leadOfSearches(results, results.runs.length - 1)
  const answer = [sentenceOf(lead), ...guessesOf(results)]
  // Among several parts, each is named before its answer.
  const opening = isOneOfMany ? [[head, ...answer]] : [answer, [head, check]]
  return [...opening, ...reportLandscape(results), reportSweep(results), ...reportRuns(results)]
}

/** The results, for a person to read. */
export function report({ exported, parts }: Computed): string {
  const paragraphs = [
    exported.unfinished ? [UNFINISHED] : [],
    ...parts.flatMap((part) => reportPart(part, parts.length > 1)),
  ]
  const texts = paragraphs.map((lines) => lines.filter(Boolean).map(printable).join('\n'))
  return `${texts.filter(Boolean).join('\n\n')}\n`
}

function describePassage({ kinetics, tally }: Results, labels: string[]): string[] {
  if (!kinetics?.passage) return []
  const { passage, timeUnit } = kinetics
  const shown = (time?: number): string => (time ? formatNumber(time * timeUnit, 4) : 'unknown')
  const walked = tally?.passage
    ? withError(tally.passage.time * timeUnit, tally.passage.error * timeUnit)
    : 'no arrival'
  const channels =
    passage.channels?.map(({ saddle, share }) => `${formatNumber(100 * share, 3)}% over ${labels[saddle]}`) ?? []
  return [
    `Mean time: ${shown(passage.time)} by the harmonic estimate, ${shown(passage.grid)} on the grid${tally ? `, ${walked} by the walkers` : ''}.`,
    channels.length > 1 ? `Channels: ${channels.slice(0, 6).join(', ')}.` : '',
  ]
}
