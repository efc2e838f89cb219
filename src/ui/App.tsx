import { useEffect, useLayoutEffect, type ReactNode } from 'react'
import { isInLesson } from '../problem/problem'
import { useStore } from '../state/store'
import styles from './App.module.css'
import { useIsBusy } from './common/busy'
import { keepFocusNear } from './common/focus'
import { useIsHuge, useIsLarge, useLook } from './common/look'
import { lazily } from './common/onDemand'
import { Panel } from './common/Panel'
import { Controls } from './controls/Controls'
import { Dialogs } from './header/dialogs'
import { Header } from './header/Header'
import { Notices } from './header/Notices'
import { keepForOffline } from './offline'
import { Announcer } from './results/Announcer'
import { hasExhibits, ResultsColumn } from './results/ResultsColumn'
import { listenForDrops } from './share/open'
import { Stage } from './stage/Stage'

export function App(): ReactNode {
  const { name: theme, scale } = useLook()
  const presenting = useStore(({ problem }) => !!problem.display.presenting)
  const inLesson = useStore(({ problem }) => isInLesson(problem.display))
  const isWriting = useStore(({ problem }) => !!problem.display.isWriting && !problem.display.lesson)
  const hasAside = useStore(({ scene }) => !!scene && hasExhibits(scene)) || inLesson
  // Two views of three variables need the width of a column.
  const hasTwoViews = useStore(({ scene }) => !!scene?.slice)
  const [isLarge, isHuge] = [useIsLarge(), useIsHuge()]
  const isPaired = !isLarge || (hasTwoViews && !isHuge && !presenting)
  const title = useStore(({ problem }) => problem.display.title)
  const onPaper = useStore(({ problem }) => !!problem.display.page)
  const wide = useStore(({ scene }) => !!scene?.landscape)
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme
    document.documentElement.style.setProperty('--scale', `${scale}`)
    document.title = title ? `${title} · Saddle Atlas` : 'Saddle Atlas'
  }, [theme, scale, title])

  const lesson = inLesson && (
    <Panel name="Lesson">
      <Lesson />
    </Panel>
  )
  return (
    <div className={styles.app} data-present={presenting} data-paired={isPaired}>
      <div>{presenting ? <PresentationBar /> : <Header />}</div>
      <Main>
        <Notices />
        <Announcer />
        <Panel name="Dialog">
          <Dialogs />
        </Panel>
        {isWriting && (
          <Panel name="Lesson">
            <Writer />
          </Panel>
        )}
        {onPaper && lesson}
        {onPaper ? (
          <Panel name="The paper's experiments" className={styles.main}>
            <PaperPage />
          </Panel>
        ) : (
          <div
            className={styles.columns}
            data-wide={wide && !hasTwoViews && !inLesson}
            data-lesson={inLesson}
            data-aside={hasAside}
          >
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
                {lesson}
                <ResultsColumn />
              </Panel>
            )}
          </div>
        )}
      </Main>
    </div>
  )
}

const Lesson = lazily(async () => (await import('./lessons/Lesson')).Lesson)
const Writer = lazily(async () => (await import('./lessons/Writer')).Writer)
const PresentationBar = lazily(async () => (await import('./header/PresentationBar')).PresentationBar)
const PaperPage = lazily(async () => (await import('./paper/PaperPage')).PaperPage)

function Main({ children }: { children: ReactNode }): ReactNode {
  const busy = useIsBusy()
  useEffect(listenForDrops, [])
  useEffect(keepFocusNear, [])
  // Storing the site waits for the first plot, so as not to slow it.
  useEffect(() => void (busy || keepForOffline()), [busy])
  return (
    <main className={styles.main} aria-busy={busy}>
      {children}
    </main>
  )
}
