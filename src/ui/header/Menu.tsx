import type { ReactNode } from 'react'
import { togglePaper } from '../../state/actions'
import { change, useStore } from '../../state/store'
import { Icon } from '../common/Icon'
import { useLook } from '../common/look'
import { copyLink, embedCode } from '../share/clipboard'
import { chooseFile, openFile } from '../share/open'
import { saveCsv, saveJson, saveXyz } from '../share/save'
import { DialogButton } from './dialogs'
import styles from './Header.module.css'
import { Popup } from './Popup'

export function Menu(): ReactNode {
  const hasRoute = useStore(({ scene }) => !!scene?.route)
  const hasAtoms = useStore(({ scene }) => scene?.setup.picture === 'atoms')
  const onPaper = useStore(({ problem }) => !!problem.display.page)
  const hasRuns = useStore(({ scene }) => !!scene?.runs.length)
  const hasLandscape = useStore(({ scene }) => !!scene?.landscape)
  const other = useLook().name === 'light' ? 'dark' : 'light'
  return (
    <>
      <Popup
        label={
          <>
            <Icon name="more" />
            <span className={styles.word}>More</span>
          </>
        }
      >
        <DialogButton name="help" className={styles.cramped}>
          Help
        </DialogButton>
        <DialogButton name="lessons" className={styles.cramped}>
          Lessons
        </DialogButton>
        <button onClick={togglePaper}>{onPaper ? 'Back to the explorer' : 'Paper'}</button>
        <button onClick={() => change({ display: { presenting: true } })}>Present</button>
        <button className={styles.cramped} onClick={() => copyLink()}>
          Copy link
        </button>
        <button onClick={() => copyLink(embedCode)}>Copy embed code</button>
        <hr />
        <button onClick={chooseFile}>Open a data file or JSON…</button>
        {!onPaper && (
          <DialogButton name="figure" className="">
            Export a figure as SVG or PNG…
          </DialogButton>
        )}
        <button className={styles.cramped} onClick={saveJson}>
          Export JSON
        </button>
        <button disabled={!hasRuns} onClick={() => saveCsv('runs')}>
          Export runs as CSV
        </button>
        {hasLandscape && <button onClick={() => saveCsv('points')}>Export points as CSV</button>}
        {hasRoute && <button onClick={() => saveCsv('route')}>Export the route as CSV</button>}
        {hasAtoms && <button onClick={saveXyz}>Export {hasRoute ? 'the route' : 'the states'} as XYZ</button>}
        <hr />
        <button onClick={() => change({ display: { theme: other } })}>Switch to the {other} theme</button>
      </Popup>
      <input
        type="file"
        hidden
        onChange={({ target }) =>
          target.files?.[0] && void openFile(target.files[0]).finally(() => (target.value = ''))
        }
      />
    </>
  )
}
