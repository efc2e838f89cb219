import { useEffect, useLayoutEffect, type ReactNode } from 'react'
import { useStore } from '../state/store'
import styles from './App.module.css'
import { useIsBusy } from './common/busy'
import { useLook } from './common/look'
import { lazily } from './common/onDemand'
import { Panel } from './common/Panel'
import { Controls } from './controls/Controls'
import { Dialogs } from './header/dialogs'
import { Header } from './header/Header'
import { Notices } from './header/Notices'
import { PresentationBar } from './header/PresentationBar'
import { LazyLessons } from './lessons/LazyLessons'
import { keepForOffline } from './offline'
import { Announcer } from './results/Announcer'
import { hasExhibits, ResultsColumn } from './results/ResultsColumn'
import { listenForDrops } from './share/open'
import { Stage } from './stage/Stage'

export function App(): ReactNode {
  const { name: theme, scale } = useLook()
  const presenting = useStore(({ problem }) => !!problem.display.presenting)
  const hasAside = useStore(({ scene }) => !!scene && hasExhibits(scene))
  const title = useStore(({ problem }) => problem.display.title)
  const onPaper = useStore(({ problem }) => !!problem.display.page)
  const wide = useStore(({ scene }) => !!scene?.landscape)
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme
    document.documentElement.style.setProperty('--scale', `${scale}`)
    document.title = title ? `${title} · Saddle Atlas` : 'Saddle Atlas'
  }, [theme, scale, title])

  return (
    <div className={styles.app} data-present={presenting}>
      {presenting ? <PresentationBar /> : <Header />}
      <Main>
        <Notices />
        <Announcer />
        <Panel name="Dialog">
          <Dialogs />
        </Panel>
        <Panel name="Lesson">
          <LazyLessons />
        </Panel>
        {onPaper ? (
          <Panel name="The paper's experiments" className={styles.main}>
            <PaperPage />
          </Panel>
        ) : (
          <div className={styles.columns} data-wide={wide} data-aside={hasAside}>
            <Panel name="Plot" className={styles.stage}>
              <Stage />
            </Panel>
            {!presenting && (
              <Panel name="Controls" className={styles.controls}>
                <Controls />
              </Panel>
            )}
            {(!presenting || hasAside) && (
              <Panel name="Results" className={styles.results}>
                <ResultsColumn />
              </Panel>
            )}
          </div>
        )}
      </Main>
    </div>
  )
}

const PaperPage = lazily(async () => (await import('./paper/PaperPage')).PaperPage)

function Main({ children }: { children: ReactNode }): ReactNode {
  const busy = useIsBusy()
  useEffect(listenForDrops, [])
  // Storing the site waits for the first plot, so as not to slow it.
  useEffect(() => void (busy || keepForOffline()), [busy])
  return (
    <main className={styles.main} aria-busy={busy}>
      {children}
    </main>
  )
}
