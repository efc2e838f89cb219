import { useEffect, type ReactNode } from 'react'
import { questionIn } from '../../problem/problem'
import { togglePaper } from '../../state/actions'
import { redo, undo, useStore } from '../../state/store'
import { IconButton } from '../common/Icon'
import { copyLink } from '../share/clipboard'
import { saveJson } from '../share/save'
import { DialogButton } from './dialogs'
import styles from './Header.module.css'
import { Menu } from './Menu'

/** Text fields keep their own undo. */
function onShortcut(event: KeyboardEvent): void {
  const key = event.key.toLowerCase()
  if (
    !(event.ctrlKey || event.metaKey) ||
    !['z', 'y'].includes(key) ||
    (event.target as Element).matches('textarea, [type=text]')
  )
    return
  event.preventDefault()
  if (key === 'y' || event.shiftKey) redo()
  else undo()
}

export function Header(): ReactNode {
  const hasAnswer = useStore(({ problem, fault }) => !problem.display.page && !questionIn(problem.display) && !fault)
  const canUndo = useStore(({ past }) => past.length > 0)
  const canRedo = useStore(({ future }) => future.length > 0)
  const onPaper = useStore(({ problem }) => !!problem.display.page)
  const canExport = useStore(({ scene, paper }) => !!(scene ?? paper))
  useEffect(() => {
    addEventListener('keydown', onShortcut)
    return () => removeEventListener('keydown', onShortcut)
  }, [])
  return (
    <header className={styles.header}>
      <img src="./icon.svg" alt="" />
      <div className={styles.name}>
        <h1>Saddle Atlas</h1>
        <p>
          Find <span className={styles.wordy}>the </span>minima, saddles and barriers
          <span className={styles.wordy}> of any energy</span>
        </p>
      </div>
      {(canUndo || canRedo) && (
        <>
          <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={undo} />
          <IconButton icon="redo" label="Redo" disabled={!canRedo} onClick={redo} />
        </>
      )}
      {onPaper && (
        <button className={`quiet ${styles.roomy}`} aria-label="Back to the explorer" onClick={togglePaper}>
          Explorer
        </button>
      )}
      <DialogButton name="lessons" className={`quiet ${styles.roomy}`}>
        Lessons
      </DialogButton>
      <DialogButton name="help" className={`quiet ${styles.roomy}`}>
        Help
      </DialogButton>
      {!hasAnswer && (
        <button className={styles.roomy} onClick={() => copyLink()}>
          Copy link
        </button>
      )}
      {!onPaper && (
        <DialogButton name="figure" className={styles.roomy}>
          Figure
        </DialogButton>
      )}
      <button className={styles.roomy} disabled={!canExport} onClick={saveJson}>
        Export JSON
      </button>
      <Menu />
    </header>
  )
}
