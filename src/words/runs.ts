import { hasPicture } from '../numerics/box'
import type { Ending } from '../solver/ending'
import { METHODS, traitsOf } from '../solver/methods'
import { Ruler } from '../solver/region'
import { stepsOf, type Rescue, type Run } from '../solver/run'
import { capitalised, counted } from './grammar'
import { formatEnergy, formatPosition } from './numbers'
import { kindName } from './points'

/** What happened, and what to try. */
const ENDINGS: Record<Exclude<Ending, 'regular'>, { title: string; what: string; remedy?: string }> = {
  degenerate: {
    title: 'Degenerate point',
    what: 'The slope is zero here, but so is a curvature, so the Hessian cannot tell what kind of point it is.',
    remedy: 'Find all decides it by higher-order terms.',
  },
  far: {
    title: 'Escaped',
    what: 'It left the view and kept going.',
    remedy: 'Start nearer to the point you want, or zoom out.',
  },
  flat: {
    title: 'Escaped onto flat ground',
    what: 'The slope fades away here without a critical point.',
    remedy: 'Start nearer to a hill or a well.',
  },
  badStart: {
    title: 'Undefined at the start',
    what: 'The potential or one of its derivatives has no finite value there, or it is outside the region.',
    remedy: 'Start inside the coloured region.',
  },
  edge: {
    title: 'Undefined ahead',
    what: 'It reached the edge of the region, or of where the potential is defined, still on a slope.',
    remedy: 'Try another start, another index, or Find all.',
  },
  singular: {
    title: 'Undefined slope',
    what: 'It came to a kink or a pole, where the potential has no derivative.',
    remedy: 'Smooth it: for |x|, write sqrt(x^2 + 0.01).',
  },
  noStep: {
    title: 'Undefined step',
    what: 'The Hessian is singular here, so this method has no step to take.',
    remedy: 'Use the cubic method, or move the start.',
  },
  circling: {
    title: 'Unfinished: going in circles',
    what: 'It keeps turning back, as happens round a pole or where two curvatures swap order.',
    remedy: 'Move the start, or if σ is fixed, raise it.',
  },
  stepLimit: {
    title: 'Unfinished',
    what: 'It reached the step limit.',
    remedy: 'Raise the limit under Advanced, or let σ adapt.',
  },
  callLimit: { title: 'Unfinished', what: 'It spent its budget of gradients.' },
  noise: { title: 'Unfinished: too much noise', what: 'Errors in the gradient hide the point or its index.' },
  cancelled: { title: 'Cancelled', what: 'It was stopped before it ended.' },
}

export const UNDECLARED_ZERO_MODES =
  'The slope is zero, and so is a curvature: the energy has a zero mode, often from a symmetry. Declare it in zeroModes, or fix one variable to remove it.'

export const TOO_NOISY =
  'Errors in the gradient hide the point or its index. Raise forceTolerance above them, or compute the gradient more precisely.'

export const describeAbsence = ({ targetIndex }: Run, dimension: number): string =>
  `There is no ${kindName(targetIndex, dimension)} in this view: that is proved.`

export const describeRescue = (rescue: Rescue, dimension: number, ruler: Ruler): string =>
  `A restart found the ${kindName(rescue.index, dimension)} at ${formatPosition(rescue.position, ruler)}, energy ${formatEnergy(rescue, ruler)}.`

function hasClimbedWall(run: Run): boolean {
  return run.ending === 'far' && run.targetIndex > 0 && run.energy > run.energies[0] && traitsOf(run).seeksIndex
}

export function describeRun(run: Run, dimension: number): { title: string; advice?: string } {
  const { ending, index, targetIndex } = run
  if (ending === 'regular') {
    const habit = run.method === 'descent' ? 'only goes downhill' : 'takes whichever critical point it meets'
    const advice =
      index === targetIndex ? undefined : `It found index ${index}, not index ${targetIndex}: this method ${habit}.`
    const kind = kindName(index ?? 0, dimension)
    return { title: run.name ? `${run.name}: ${kind}` : capitalised(kind), advice }
  }
  const { title } = ENDINGS[ending]
  if (!hasPicture(dimension) && ending === 'degenerate') return { title, advice: UNDECLARED_ZERO_MODES }
  // Advice about the plot is of no use where there is none.
  if (!hasPicture(dimension) && ['far', 'flat', 'circling'].includes(ending))
    return { title, advice: 'Try other noise or another index. If σ is fixed, raise it or let it adapt.' }
  let { what, remedy = '' } = ENDINGS[ending]
  if (hasClimbedWall(run)) {
    const place = targetIndex === dimension ? 'a hilltop' : 'a pass between two wells'
    what = `It climbed a wall with no ${kindName(targetIndex, dimension)} on it.`
    remedy = `This search only works from nearby: start closer to ${place}.`
  }
  if (run.rescue) remedy = ''
  if (run.viewHasNone) remedy = describeAbsence(run, dimension)
  return { title, advice: `${what} ${remedy}`.trim() }
}

/** How a method did, in a few words for the end of its path. */
export function raceVerdict(run: Run, dimension: number): string {
  if (run.ending !== 'regular') return ENDINGS[run.ending].title.replace(/:.*/, '').toLowerCase()
  const kind = kindName(run.index ?? 0, dimension)
  return run.index === run.targetIndex ? `${kind} in ${counted(stepsOf(run), 'step')}` : `${kind} instead`
}

/** With nothing to reflect, saddle dynamics is plain descent. */
export function methodName({
  method,
  targetIndex,
  isLearnt,
}: Pick<Run, 'method' | 'targetIndex' | 'isLearnt'>): string {
  const { name, isFirstOrder, seeksIndex } = METHODS[method]
  if (isLearnt) return `${name}, learnt Hessian`
  return isFirstOrder && seeksIndex && targetIndex === 0 ? 'Steepest descent' : name
}
