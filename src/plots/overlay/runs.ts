import { holds } from '../../numerics/box'
import { companionsOf, focusOf, isRace } from '../../problem/races'
import { runsOf } from '../../results/results'
import type { PlotScene } from '../../results/scene'
import { DEFAULT_METHOD, METHODS, traitsOf } from '../../solver/methods'
import { stepsOf, type Run } from '../../solver/run'
import { kindName } from '../../words/points'
import { methodName, raceVerdict } from '../../words/runs'
import { CLEAR, type Look } from '../figure'
import { badgeOf, indexColour } from '../theme'
import type { Drawing, Mark, Pen } from './drawing'

export interface RunOptions {
  selectedRun?: number
  /** In a replay: how many steps the runs from the start in hand have taken. It need not be whole. */
  upTo?: number
}

/** Only the newest runs show each iterate, so that many paths stay legible and quick. */
const RUNS_WITH_DOTS = 9
/** Runs grow old this many at a time, so that the old part of a drawing seldom changes. */
const GENERATION = 12
const MOST_DOTS = 40
const FAINT = 0.3

/** In a race a path has its method's colour, and otherwise that of the index that it seeks. */
export function runColour(run: Run, isRacing: boolean, look: Look): string {
  if (isRacing) return look.methods[run.method]
  return indexColour(look, traitsOf(run).seeksIndex ? run.targetIndex : (run.index ?? run.targetIndex))
}

/** The way over so many steps, with a part of the next. */
function wayUpTo(iterates: number[][], steps: number): number[][] {
  const whole = Math.floor(steps)
  const [from, to] = iterates.slice(whole, whole + 2)
  if (!to) return iterates
  return [...iterates.slice(0, whole + 1), from.map((at, axis) => at + (steps - whole) * (to[axis] - at))]
}

function endMark({ index, status, position }: Run, freedom: number, look: Look): Mark {
  const isDegenerate = status === 'degenerate'
  const name = index === null ? 'no point found' : isDegenerate ? 'degenerate' : kindName(index, freedom)
  return { at: position, ...badgeOf(look, index, isDegenerate), size: index === null ? 11 : 14, name }
}

/** A racer's name and verdict, at its end or else where it was last in the view. */
function verdictMark(run: Run, { view = [], setup }: PlotScene, colour: string): Mark {
  const at = run.iterates.findLast((place) => holds(view, place)) ?? run.position
  const label = `${methodName(run)}: ${raceVerdict(run, setup.freedom)}`
  return { at, colour: CLEAR, shape: 'circle', size: 14, label, labelColour: colour, needsLabel: true }
}

function drawCurvatures(
  drawing: Drawing,
  { position, eigenvalues, eigenvectors }: Run,
  scene: PlotScene,
  look: Look,
): void {
  eigenvectors.forEach((vector, i) => {
    const tips = [-1, 1].map((side) => scene.ruler.moved(position, side * 0.05, vector))
    const style = eigenvalues[i] < 0 ? ({ dash: 'dot', name: 'curves down' } as const) : { name: 'curves up' }
    drawing.line({ colour: look.ink, width: 1.5, ...style }, tips)
  })
}

export function drawRuns(drawing: Drawing, scene: PlotScene, look: Look, { selectedRun, upTo }: RunOptions): void {
  const { inspection, ruler, setup } = scene
  const runs = runsOf(scene)
  const focus = focusOf(selectedRun, setup.problem)
  const inHand = companionsOf(setup.problem, focus)
  const hasRace = isRace(setup.problem, focus)
  const hasOtherMethods = runs.some(({ method }) => method !== DEFAULT_METHOD)
  const placeOf = (at: ArrayLike<number>): string =>
    Array.from(at, (value, axis) => Math.round((1e3 * value) / ruler.lengthOf(axis))).join()
  const ends = new Map<string, { run: Run; isAwaited: boolean }>()
  const starts = new Map<string, Mark>()
  const oldRuns = GENERATION * Math.floor((runs.length - RUNS_WITH_DOTS) / GENERATION)
  runs.forEach((run, n) => {
    const isRacing = hasRace && inHand.includes(n)
    const isAside = (hasRace || upTo !== undefined) && !inHand.includes(n)
    const colour = runColour(run, isRacing, look)
    const old = (n < oldRuns && n !== inspection?.n && !inHand.includes(n)) || undefined
    const width = n === selectedRun && !inspection ? 4 : isRacing ? 3 : 2.25
    const name = hasOtherMethods && !isAside ? methodName(run) : undefined
    const pen: Pen = { colour, width, dash: METHODS[run.method].dash, old, name }
    const rescue = inspection || isRacing ? null : run.rescue
    const replayed = inHand.includes(n) ? (upTo ?? Infinity) : Infinity
    const steps = inspection ? (n === inspection.n ? inspection.step : 0) : Math.min(replayed, stepsOf(run))
    const isAwaited = replayed < stepsOf(run)

    // While stepping, the way ahead is faint. In a replay it is unseen, but labels keep clear of it.
    if (inspection || isAwaited)
      drawing.line({ ...pen, name: undefined, opacity: inspection ? FAINT : 0 }, run.iterates)
    const way = wayUpTo(run.iterates, steps)
    drawing.line(rescue || isAside ? { ...pen, opacity: FAINT } : pen, way)
    if (isAwaited) drawing.marks.push({ at: way[way.length - 1], colour, shape: 'circle', size: 12 })
    if (
      !rescue &&
      !isAside &&
      (n >= runs.length - RUNS_WITH_DOTS || n === selectedRun) &&
      !traitsOf(run).isFirstOrder
    ) {
      const dots = new Map(run.iterates.slice(1, Math.min(MOST_DOTS, steps + 1)).map((at) => [placeOf(at), at]))
      for (const at of dots.values()) drawing.marks.push({ at, colour, shape: 'circle', size: 7 })
    }

    const start = setup.starts[n]
    if (rescue && !isAwaited) {
      const label = n === focus ? 'restart' : undefined
      drawing.line({ colour, width: 1.5, dash: 'dot', old, name: 'restart' }, [start, rescue.position])
      const mark = {
        at: rescue.position,
        ...badgeOf(look, rescue.index),
        size: 14,
        old,
        name: kindName(rescue.index, setup.freedom),
      }
      drawing.marks.push({ ...mark, label, labelFrom: drawing.place(start) })
    }
    starts.set(start.join(), {
      at: start,
      colour: look.ink,
      fill: look.paper,
      shape: 'circle',
      size: 12,
      old,
      name: 'start',
    })
    if (scene.runs[n].state === 'pending') return
    if (isRacing && !inspection) drawing.marks.push({ ...verdictMark(run, scene, colour), isAwaited })
    const end = `${run.index} ${placeOf(run.position)}`
    ends.set(end, { run, isAwaited: isAwaited && (ends.get(end)?.isAwaited ?? true) })
  })
  drawing.marks.push(...starts.values())

  const showsCurvatures = !scene.landscape && !inspection && !hasRace && setup.dimension > 1
  for (const { run, isAwaited } of ends.values()) {
    const mark = endMark(run, setup.freedom, look)
    // In a race the verdicts say what each point is.
    drawing.marks.push({ ...mark, name: hasRace ? undefined : mark.name, isAwaited })
    if (showsCurvatures && run.status === 'converged' && !isAwaited) drawCurvatures(drawing, run, scene, look)
  }
}
