import { useMemo, useState, type ReactNode } from 'react'
import { endingOf, guessesOf, sentenceOf, type Lead } from '../../results/lead/lead'
import { isPlotted, type Scene } from '../../results/scene'
import { useStore } from '../../state/store'
import { lazily } from '../common/onDemand'
import { copyImage, copyLink } from '../share/clipboard'
import styles from './Answer.module.css'
import { NextSteps } from './NextSteps'
import { useLeads } from './useLeads'

const PointList = lazily(async () => (await import('./PointList')).PointList)
const PointWorking = lazily(async () => (await import('./PointWorking')).PointWorking)

/** More would bury the answer. All stand under the potential. */
const MOST_GUESSES = 3

function Sentence({ lead }: { lead: Lead }): ReactNode {
  return (
    <p className={styles.lead} data-lead>
      <strong>{lead.claim}</strong>
      {endingOf(lead)}
    </p>
  )
}

function Guesses({ guesses }: { guesses: string[] }): ReactNode {
  const others = guesses.length - MOST_GUESSES
  return (
    <p className="caution">
      Bear in mind: {guesses.slice(0, MOST_GUESSES).join(' ')}
      {others > 0 && ` ${others === 1 ? 'One more note is' : `${others} more notes are`} under the potential.`}
    </p>
  )
}

/** One sentence that answers what was last asked, and under it the ways to check it and pass it on. */
export function Answer({ scene }: { scene: Scene }): ReactNode {
  const [asksWhy, setAsksWhy] = useState(false)
  const { ofSearches, ofLandscape } = useLeads(scene)
  const lead = ofSearches ?? ofLandscape
  const guesses = useMemo(() => guessesOf(scene), [scene])
  const isStale = useStore(({ fault }) => !!fault)
  const landscape = scene.landscape?.value
  const isCalculus = landscape?.slopes && scene.setup.problem.question.landscape === 'all'
  const subject = isCalculus ? lead?.ids?.[0] : undefined
  const title = <h2 className={styles.title}>Answer</h2>
  // The scene is that of the last text that could be read, and its answer would pass for this one's.
  if (isStale)
    return (
      <>
        {title}
        <p className="note">There is none until the potential can be read.</p>
      </>
    )
  return (
    <>
      {title}
      {lead && <Sentence lead={lead} />}
      {!lead && !scene.landscape && !scene.sweep && (
        <p className="note">
          {isPlotted(scene) ? 'Pick a start on the plot for one point' : 'Start a search for one state'}, or press Find
          all for every one.
        </p>
      )}
      {lead && guesses.length > 0 && <Guesses guesses={guesses} />}
      <div className="row">
        {lead && (
          <button className="small" aria-expanded={asksWhy} onClick={() => setAsksWhy(!asksWhy)}>
            Why
          </button>
        )}
        <button className="small" onClick={() => void copyImage()}>
          Copy image
        </button>
        <button className="small" onClick={() => copyLink()}>
          Copy link
        </button>
      </div>
      {asksWhy && !!lead?.why.length && (
        <div className={styles.why} role="group" aria-label="Why">
          {lead.why.map((reason, n) => (
            <p key={n}>{reason}</p>
          ))}
          {landscape && subject !== undefined && (
            <PointWorking id={subject} landscape={landscape} setup={scene.setup} />
          )}
        </div>
      )}
      {ofSearches && <NextSteps scene={scene} />}
      {ofSearches && ofLandscape && <p className={styles.second}>{sentenceOf(ofLandscape)}</p>}
      {isCalculus && <PointList scene={scene} landscape={landscape} />}
    </>
  )
}
