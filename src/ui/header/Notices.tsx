import type { ReactNode } from 'react'
import { useShallow } from 'zustand/shallow'
import { retry } from '../../state/engine'
import { useStore } from '../../state/store'
import { IS_ISOLATED } from '../common/embedding'
import { IconButton } from '../common/Icon'
import { TOO_LARGE_FOR_LINK, useCopied } from '../share/clipboard'
import { saveJson } from '../share/save'
import styles from './Header.module.css'

/** What was wrong with a link or a file, and computations that failed. */
export function Notices(): ReactNode {
  const notices = useStore(useShallow((state) => state.notices))
  const failures = useStore(useShallow((state) => state.failures))
  const copied = useCopied()
  const banner = (lines: string[], action: ReactNode): ReactNode =>
    lines.length > 0 && (
      <div className={styles.notice}>
        <div role="alert">
          {lines.map((line) => (
            <p key={line}>{line}</p>
          ))}
        </div>
        {action}
      </div>
    )
  return (
    <>
      {banner(
        notices,
        <>
          {notices.includes(TOO_LARGE_FOR_LINK) && <button onClick={saveJson}>Save the file</button>}
          <IconButton icon="close" label="Dismiss" onClick={() => useStore.setState({ notices: [] })} />
        </>,
      )}
      {IS_ISOLATED && (
        <p className={`note ${styles.notice}`}>
          This frame lacks allow-same-origin, so long work will hold the page up.
        </p>
      )}
      <span role="status" className={copied ? styles.toast : 'unseen'}>
        {copied && 'Copied to the clipboard'}
      </span>
      {banner(failures, <button onClick={retry}>Try again</button>)}
    </>
  )
}
