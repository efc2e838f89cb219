import type { ReactNode } from 'react'
import { create } from 'zustand'
import { useStore } from '../../state/store'
import { onDemand } from '../common/onDemand'

const useLessons = onDemand(() => import('./Lessons'))
const useChoosing = create(() => false)

export const chooseLesson = (): void => useChoosing.setState(true, true)

export function LazyLessons(): ReactNode {
  const choosing = useChoosing()
  const lesson = useStore(({ problem }) => problem.display.lesson)
  const loaded = useLessons(choosing || !!lesson)
  return (
    <>
      {loaded && choosing && <loaded.LessonChooser onClosed={() => useChoosing.setState(false, true)} />}
      {loaded && lesson && <loaded.LessonBar lesson={lesson} />}
    </>
  )
}
