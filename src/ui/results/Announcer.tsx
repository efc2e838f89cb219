import type { ReactNode } from 'react'
import { questionIn } from '../../problem/problem'
import { sentenceOf } from '../../results/lead/lead'
import type { Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import { useLeads } from '../answer/useLeads'

/** Tells a screen reader the newest answer, once it is final, unless a lesson asks for it. */
export function Announcer(): ReactNode {
  const scene = useStore(({ scene, computing, live, fault, problem }) =>
    computing || live || fault || questionIn(problem.display) ? undefined : scene,
  )
  return (
    <p role="status" className="unseen">
      {scene && <Newest scene={scene} />}
    </p>
  )
}

function Newest({ scene }: { scene: Scene }): ReactNode {
  const { ofSearches, ofLandscape } = useLeads(scene)
  const lead = ofSearches ?? ofLandscape
  return lead && sentenceOf(lead)
}
