import { inWords } from '../../words/grammar'
import { NO_ROUTE, tallyOf } from '../../words/landscapes'
import type { Results } from '../results'
import type { Lead } from './lead'
import { leadOfExtremes, leadOfList } from './lists'
import { leadOfBasins, leadOfRoute } from './routes'
import { leadOfSweep } from './sweeps'

/** The answer of the landscape, its route or its sweep, whichever was asked for. */
export function leadOfLandscape(results: Results): Lead {
  const { setup, landscape: job, route, sweep } = results
  const { question } = setup.problem
  const landscape = job?.value
  if (sweep && !route) return leadOfSweep(results)
  if (!landscape || job.state !== 'done') {
    const tally = landscape && inWords(tallyOf(landscape, setup.freedom))
    if (job?.state === 'pending') return { claim: tally ? `So far, ${tally}` : 'Searching…', why: [] }
    return { claim: tally || 'No point was found', reach: 'the search was stopped, so there may be more', why: [] }
  }
  if (route) return leadOfRoute(route, landscape, results)
  if (landscape.spills) return leadOfBasins(landscape, results)
  const asksExtremes =
    question.landscape === 'all' && (setup.goal ? setup.goal !== 'points' : setup.calculus === 'constrained')
  const lead = asksExtremes ? leadOfExtremes(landscape, results) : leadOfList(landscape, results)
  return question.route ? { ...lead, why: [NO_ROUTE, ...lead.why] } : lead
}
