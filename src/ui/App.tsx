import { useLayoutEffect, type ReactNode } from 'react'
import { useStore } from '../state/store'
import styles from './App.module.css'
import { useIsBusy } from './common/busy'
import { useLook } from './common/look'
import { onDemand } from './common/onDemand'
import { Panel } from './common/Panel'
import { Controls } from './controls/Controls'
import { Header } from './header/Header'
import { Notices } from './header/Notices'
import { Results } from './results/Results'
import { Stage } from './stage/Stage'

export function App(): ReactNode {
  const { name: theme } = useLook()
  const title = useStore(({ problem }) => problem.title)
  const onPaper = useStore(({ problem }) => !!problem.page)
  const wide = useStore(({ scene }) => !!scene?.landscape)
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme
    document.title = title ? `${title} · Saddle Atlas` : 'Saddle Atlas'
  }, [theme, title])

  return (
    <div className={styles.app}>
      <Header />
      <Main>
        <Notices />
        {onPaper ? (
          <Panel name="The paper's experiments" className={styles.main}>
            <LazyPaper />
          </Panel>
        ) : (
          <div className={styles.columns} data-wide={wide}>
            <Panel name="Plot" className={styles.stage}>
              <Stage />
            </Panel>
            <Panel name="Controls" className={styles.controls}>
              <Controls />
            </Panel>
            <Panel name="Results" className={styles.results}>
              <Results />
            </Panel>
          </div>
        )}
      </Main>
    </div>
  )
}

const usePaper = onDemand(() => import('./paper/PaperPage'))

function LazyPaper(): ReactNode {
  const loaded = usePaper()
  return loaded && <loaded.PaperPage />
}

function Main({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className={styles.main} aria-busy={useIsBusy()}>
      {children}
    </main>
  )
}
