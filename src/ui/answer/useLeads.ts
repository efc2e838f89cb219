import { useMemo } from 'react'
import { focusOf } from '../../problem/races'
import type { Lead } from '../../results/lead/lead'
import { leadOfSearches } from '../../results/lead/searches'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import { onDemand } from '../common/onDemand'

const useLandscapeLeads = onDemand(() => import('../../results/lead/landscapes'))

/** A replay must not give its end away. */
const UNDER_WAY: Lead = { claim: 'On the way…', why: [] }

/** The scene's answers. That of the searches is given only while they are what the user last worked on. */
export function useLeads(scene: Scene): { ofSearches?: Lead; ofLandscape?: Lead } {
  const hasLandscape = !!(scene.landscape ?? scene.sweep)
  const code = useLandscapeLeads(hasLandscape)
  const leadsWithRuns = useStore(({ latest }) => scene.runs.length > 0 && (latest === 'runs' || !hasLandscape))
  const selectedRun = useStore((state) => state.selectedRun)
  const isReplaying = useStore(({ upTo }) => upTo !== undefined)
  const ofLandscape = useMemo(
    () => (hasLandscape ? code?.leadOfLandscape(scene) : undefined),
    [hasLandscape, code, scene],
  )
  if (!leadsWithRuns) return { ofLandscape }
  const focus = focusOf(selectedRun, scene.setup.problem)
  return { ofSearches: isReplaying ? UNDER_WAY : leadOfSearches(scene, focus, selectedRun !== undefined), ofLandscape }
}
