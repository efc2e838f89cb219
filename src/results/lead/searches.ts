import { companionsOf, isRace } from '../../problem/races'
import { METHODS } from '../../solver/methods'
import { stepsOf, type Run } from '../../solver/run'
import { capitalised, counted, inWords, withArticle } from '../../words/grammar'
import { formatEnergy, formatList, formatNumber, formatPosition } from '../../words/numbers'
import { kindName } from '../../words/points'
import { describeRescue, describeRun, methodName } from '../../words/runs'
import { runsOf, type Results } from '../results'
import type { Lead } from './lead'

const placeOf = ({ setup, ruler }: Results, position: ArrayLike<number>, word = 'at'): string =>
  setup.picture === 'plot' ? ` ${word} ${formatPosition(position, ruler)}` : ''

function reasonsOf(run: Run, { setup, ruler }: Results): string {
  const { advice = '' } = describeRun(run, setup.freedom)
  if (run.rescue) return `${advice} ${describeRescue(run.rescue, setup.freedom, ruler)}`
  if (run.ending !== 'regular') return advice
  const slope = formatNumber(run.gradientNorms.at(-1) ?? 0, 2)
  const which = run.eigenvalues.length < setup.freedom ? 'lowest curvatures' : 'curvatures'
  const downward = run.index ? `${counted(run.index, 'direction')} down` : 'no direction down'
  const kind = withArticle(kindName(run.index ?? 0, setup.freedom))
  const test = `The slope has fallen to ${slope}, and the ${which} are ${formatList(run.eigenvalues)}.`
  return `${test} With ${downward}, it is ${kind}. ${advice}`.trim()
}

function leadOfOne(run: Run, results: Results): Omit<Lead, 'why'> {
  const { setup, ruler } = results
  const { rescue, index, targetIndex } = run
  const { title } = describeRun(run, setup.freedom)
  const sought = kindName(targetIndex, setup.freedom)
  if (rescue) {
    const claim = `${capitalised(sought)}${placeOf(results, rescue.position)}, energy ${formatEnergy(rescue, ruler)}`
    return { claim, reach: 'found by a restart, since the search itself failed' }
  }
  if (run.viewHasNone) return { claim: `There is no ${sought} in this view`, reach: 'that is proved' }
  const steps = `after ${counted(stepsOf(run), 'step')}`
  if (index === null) return { claim: `${title}, ${steps}`, reach: `no ${sought} was found from this start` }
  const claim = `${title}${placeOf(results, run.position)}, energy ${formatEnergy(run, ruler)}, ${steps}`
  if (run.ending !== 'regular') return { claim, reach: 'its curvature cannot tell its kind' }
  return { claim, reach: index === targetIndex ? 'there may be others' : `not the ${sought} that was sought` }
}

function findOf(run: Run, results: Results): string {
  const { freedom } = results.setup
  const found = run.rescue ?? run
  if (found.index === null) return `no ${kindName(run.targetIndex, freedom)}`
  const kind = run.status === 'degenerate' ? 'degenerate point' : kindName(found.index, freedom)
  return `${withArticle(kind)}${placeOf(results, found.position)}${run.rescue ? ' (by a restart)' : ''}`
}

function finishOf(run: Run, freedom: number): string {
  if (run.ending === 'degenerate') return 'ends at a degenerate point'
  if (run.index === null) return 'finds nothing'
  if (run.index === run.targetIndex) return `finds one in ${counted(stepsOf(run), 'step')}`
  return `ends at ${withArticle(kindName(run.index, freedom))}`
}

/** What came of a search; and unless it `isPicked` out, of the others from its start. */
export function leadOfSearches(results: Results, focus: number, isPicked = false): Lead {
  const { setup } = results
  const places = isPicked ? [focus] : companionsOf(setup.problem, focus)
  if (places.some((n) => results.runs[n].state === 'pending')) return { claim: 'Searching…', why: [] }
  const all = runsOf(results)
  const runs = places.map((n) => all[n])
  const [first] = runs
  if (runs.length === 1) return { ...leadOfOne(first, results), why: [reasonsOf(first, results)] }

  const from = placeOf(results, first.iterates[0] ?? [], 'from') || ' from one start'
  if (!isRace(setup.problem, focus)) {
    const finds = new Set(runs.map((run) => findOf(run, results)))
    return {
      claim: `${capitalised(from.trim())}, the searches find ${inWords([...finds])}`,
      reach: 'there may be others',
      why: runs.map((run) => reasonsOf(run, results)),
    }
  }
  const sought = withArticle(kindName(first.targetIndex, setup.freedom))
  const finishes = runs.map((run) => `${METHODS[run.method].phrase} ${finishOf(run, setup.freedom)}`)
  return {
    claim: `Asked for ${sought}${from}, ${finishes.slice(0, -1).join(', ')}, and ${finishes.at(-1)}`,
    why: runs.map((run) => `${methodName(run)}. ${reasonsOf({ ...run, rescue: null }, results)}`),
  }
}
