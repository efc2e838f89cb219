import type { Run } from '../solver/run'
import type { Settings } from '../solver/settings'
import { verdicts } from '../solver/sigmaRule'
import { counted } from './grammar'
import { formatNumber } from './numbers'

/** What the σ rule made of a step. */
export function sigmaVerdict(
  { sigmas, ratios, rejections, targetIndex }: Run,
  step: number,
  settings: Settings,
): string {
  const rule = verdicts({ ...settings, index: targetIndex })
  const [sigma, ratio] = [sigmas[step], ratios[step]]
  const measured = `The ${rule.classical ? 'reduction' : 'remainder'} ratio is ${formatNumber(ratio, 3)}`
  if (settings.sigma !== undefined) return `${measured}, but σ is fixed.`
  const quality = rule.qualityOf(ratio)
  const next = Math.min(Math.max(rule.next(sigma, ratio), settings.sigmaMin ?? 0), settings.sigmaMax ?? Infinity)
  const action =
    next === sigma
      ? `σ stays${quality === 'fair' ? '' : ' at its bound'}`
      : `σ ${next < sigma ? 'shrinks' : 'grows'} to ${formatNumber(next, 3)}`
  const rejected =
    rejections[step] > 0 ? ` Before this step, ${counted(rejections[step], 'longer trial')} had been rejected.` : ''
  return `${measured}: the model was ${quality}, so ${action}.${rejected}`
}
