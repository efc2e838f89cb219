import { useEffect, type ReactNode } from 'react'
import { cleared } from '../../problem/edit'
import { isPlotted } from '../../results/scene'
import { stepThrough } from '../../state/actions'
import { change, useStore } from '../../state/store'
import { Actions } from '../controls/Actions'
import { IndexChoice } from '../controls/Target'
import { Tex } from '../formula/Typeset'
import { DialogButton } from './dialogs'
import styles from './Header.module.css'

/** A longer formula would crowd the bar. */
const MOST_TEX = 90

const leave = (): void => change({ display: { presenting: undefined } })

/** All that a presentation keeps of the header and the controls. */
export function PresentationBar(): ReactNode {
  const typeset = useStore(({ scene }) => (scene && isPlotted(scene) ? scene.setup.tex : undefined))
  const name = useStore(({ scene }) => scene?.setup.example?.name ?? 'Saddle Atlas')
  const hasRuns = useStore(({ problem }) => problem.question.runs.length > 0)
  const [tex = '', ...helpers] = typeset?.() ?? []
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent): unknown =>
      key === 'Escape' && !document.querySelector('dialog[open]') && leave()
    addEventListener('keydown', onKey)
    return () => removeEventListener('keydown', onKey)
  }, [])
  return (
    <header className={styles.presenting}>
      <h1>{name}</h1>
      <span className={styles.formula}>{tex.length < MOST_TEX && helpers.length === 0 && <Tex>{tex}</Tex>}</span>
      {typeset && <IndexChoice quiet />}
      <Actions isSmall />
      <button className="small" disabled={!hasRuns} onClick={stepThrough}>
        Step through
      </button>
      <button className="small" onClick={() => change(cleared)}>
        Clear
      </button>
      <DialogButton name="gallery">Gallery</DialogButton>
      <DialogButton name="qr">QR code</DialogButton>
      <button className="small" aria-label="Exit presentation" onClick={leave}>
        Exit
      </button>
    </header>
  )
}
