import type { ReactNode } from 'react'
import { useStore } from '../../state/store'
import { onDemand } from '../common/onDemand'

const useLessons = onDemand(() => import('./Lessons'))

export function LazyLessons(): ReactNode {
  const { lesson, slides, isWriting } = useStore(({ problem }) => problem.display)
  const loaded = useLessons(!!(lesson || slides?.length || isWriting))
  if (!loaded) return null
  if (lesson) return <loaded.LessonBar lesson={lesson} />
  if (isWriting) return <loaded.Writer />
  return !!slides?.length && <loaded.SlideBar slides={slides} />
}
