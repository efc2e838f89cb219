import { useEffect, type ReactNode } from 'react'
import { togglePaper } from '../../state/actions'
import { redo, undo, useStore } from '../../state/store'
import { Icon, IconButton } from '../common/Icon'
import { copyLink, useCopied } from '../share/clipboard'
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
  const copied = useCopied()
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
      <h1>
        <img src="./icon.svg" alt="" /> Saddle Atlas
      </h1>
      <DialogButton name="lessons" className={`quiet ${styles.roomy}`}>
        Lessons
      </DialogButton>
      <button className={`quiet ${styles.roomy}`} onClick={togglePaper}>
        {onPaper ? 'Back to the explorer' : 'Paper'}
      </button>
      <DialogButton name="help" className={`quiet ${styles.roomy}`}>
        Help
      </DialogButton>
      <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={undo} />
      <IconButton icon="redo" label="Redo" disabled={!canRedo} onClick={redo} />
      <button onClick={() => copyLink()}>
        <Icon name="link" />
        <span className={styles.word}>Copy link</span>
      </button>
      <span role="status" className={copied ? styles.toast : 'unseen'}>
        {copied && 'Copied to the clipboard'}
      </span>
      <button className={styles.roomy} disabled={!canExport} onClick={saveJson}>
        Export JSON
      </button>
      <Menu />
    </header>
  )
}
