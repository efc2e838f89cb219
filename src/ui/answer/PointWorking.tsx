import type { ReactNode } from 'react'
import type { Landscape } from '../../landscape/landscape'
import type { Setup } from '../../problem/setup'
import { workingAsLatex, workingAsText, workingOf } from '../../words/working'
import { Tex } from '../formula/Typeset'
import { copyText } from '../share/clipboard'
import styles from './Answer.module.css'

/** A point's working, as a student would write it. */
export function PointWorking({ id, landscape, setup }: { id: number; landscape: Landscape; setup: Setup }): ReactNode {
  const lines = workingOf(id, landscape, setup)
  return (
    <div className={styles.working} role="group" aria-label="The working">
      {lines.map(({ words, maths }) => (
        <div key={words}>
          <p>{words}</p>
          {maths?.map(({ tex }) => (
            <div key={tex} className={styles.maths} tabIndex={0}>
              <Tex>{`\\displaystyle ${tex}`}</Tex>
            </div>
          ))}
        </div>
      ))}
      <div className="row">
        <button className="small" onClick={() => void copyText(workingAsText(lines))}>
          Copy as text
        </button>
        <button className="small" onClick={() => void copyText(workingAsLatex(lines))}>
          Copy as LaTeX
        </button>
      </div>
    </div>
  )
}
