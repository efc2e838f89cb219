import { hasPicture } from '../numerics/box'
import type { Ending } from '../solver/ending'
import { traitsOf } from '../solver/methods'
import { stepsOf, type Run } from '../solver/run'
import { capitalised, counted } from './grammar'
import { formatEnergy, formatPosition } from './numbers'
import { kindName } from './points'

/** What happened, and what to try. */
const ENDINGS: Record<Exclude<Ending, 'regular'>, [string, string]> = {
  degenerate: [
    'Degenerate point',
    'The slope is zero here, but so is a curvature, so the Hessian cannot tell what kind of point it is. Add a small term such as 0.01x to split it into ordinary points.',
  ],
  far: ['Escaped', 'It left the view and kept going. Start nearer to the point you want, or zoom out.'],
  flat: [
    'Escaped onto flat ground',
    'The slope fades away here without a critical point. Start nearer to a hill or a well.',
  ],
  badStart: [
    'Undefined at the start',
    'The potential or one of its derivatives has no finite value there. Start inside the coloured region.',
  ],
  edge: [
    'Undefined ahead',
    'It reached the edge of where the potential is defined, still on a slope. Try another start or another index.',
  ],
  singular: [
    'Undefined slope',
    'It came to a kink or a pole, where the potential has no derivative. Smooth it: for |x|, write sqrt(x^2 + 0.01).',
  ],
  noStep: [
    'Undefined step',
    'The Hessian is singular here, so this method has no step to take. Use the cubic method, or move the start.',
  ],
  circling: [
    'Unfinished: going in circles',
    'It keeps turning back, as happens round a pole or where two curvatures swap order. Move the start, or if σ is fixed, raise it.',
  ],
  stepLimit: ['Unfinished', 'It reached the step limit. Raise the limit under Advanced, or let σ adapt.'],
  cancelled: ['Cancelled', 'It was stopped before it ended.'],
}

export function describeRun(run: Run, dimension: number): { title: string; advice?: string } {
  const { ending, index, targetIndex } = run
  if (ending === 'regular') {
    const advice =
      index === targetIndex
        ? undefined
        : `It found index ${index}, not index ${targetIndex}: this method takes whichever critical point it meets.`
    const kind = kindName(index ?? 0, dimension)
    return { title: run.name ? `${run.name}: ${kind}` : capitalised(kind), advice }
  }
  const [title, advice] = ENDINGS[ending]
  // Advice about the plot is of no use where there is none.
  if (!hasPicture(dimension) && ['far', 'flat', 'circling'].includes(ending))
    return { title, advice: 'Try other noise or another index. If σ is fixed, raise it or let it adapt.' }
  const climbed = ending === 'far' && targetIndex > 0 && run.energy > run.energies[0] && traitsOf(run).seeksIndex
  if (!climbed) return { title, advice }
  const sought = kindName(targetIndex, dimension)
  const place = targetIndex === dimension ? 'a hilltop' : 'a pass between two wells'
  return {
    title,
    advice: `It climbed a wall with no ${sought} on it. This search only works from nearby: start closer to ${place}.`,
  }
}

/** One sentence, for a screen reader. */
export function announceRun(run: Run, dimension: number, length: number): string {
  const { title, advice = '' } = describeRun(run, dimension)
  const place = hasPicture(dimension) ? ` at ${formatPosition(run.position, length)}` : ''
  return `${title}${place}, energy ${formatEnergy(run, length)}, after ${counted(stepsOf(run), 'step')}. ${advice}`
}
