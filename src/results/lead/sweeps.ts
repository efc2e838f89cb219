import { rangeOf } from '../../problem/setup'
import { counted, inWords } from '../../words/grammar'
import { formatNumber } from '../../words/numbers'
import { describeEvents, UNSURE_SWEEP } from '../../words/sweeps'
import type { Results } from '../results'
import { sentences, type Lead } from './lead'

const MOST_EVENTS = 3

export function leadOfSweep({ setup, sweep: job }: Results): Lead {
  const sweep = job?.value
  if (!sweep || job.state !== 'done')
    return { claim: job?.state === 'pending' ? 'Sweeping…' : 'The sweep was stopped', why: [] }
  const { parameter } = sweep
  const range = rangeOf(setup.problem, parameter, setup.source.parameters[parameter])
  const [from, to] = range.map((end) => formatNumber(end))
  const events = describeEvents(sweep, range).map(({ text }) => text.replace(/^(?=\D)/, 'a '))
  const found = events.length > MOST_EVENTS ? counted(sweep.events.length, 'bifurcation') : inWords(events)
  return {
    claim: `As ${parameter} goes from ${from} to ${to}, the sweep finds ${found || 'no bifurcation'}`,
    reach: sweep.isSure ? 'as far as this view shows' : 'branches may be missing',
    why: sentences(
      `Each critical point in the view is followed as ${parameter} changes. A bifurcation is where one of its curvatures passes through zero.`,
      !sweep.isSure && UNSURE_SWEEP,
    ),
  }
}
