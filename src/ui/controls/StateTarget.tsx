import type { ReactNode } from 'react'
import { targetOf } from '../../problem/edit'
import { startAt } from '../../state/actions'
import { change, useStore } from '../../state/store'
import { Choice } from '../common/Choice'
import { IndexIcon } from '../common/Icon'

/** What the next search looks for, where there is no plot to click. */
export function StateTarget(): ReactNode {
  const target = useStore(({ problem }) => targetOf(problem))
  const runs = useStore(({ problem }) => problem.question.runs)
  const usualHighest = useStore(({ scene }) => (scene && scene.setup.picture !== 'plot' ? scene.setup.highestIndex : 0))
  const highest = Math.max(usualHighest, target === 'all' ? 0 : target)
  const options = Array.from({ length: highest + 1 }, (_, value) => ({
    value,
    label: (
      <>
        <IndexIcon index={value} />
        {value}
      </>
    ),
  }))
  const usedSeeds = runs.filter(({ index }) => target === 'all' || index === target).map(({ start }) => Number(start))
  const seed = Math.max(-1, ...usedSeeds) + 1
  return (
    <div className="stack">
      <Choice<number | 'all'>
        label="Search for index"
        value={target}
        options={options}
        onChange={(nextIndex) => change({ approach: { nextIndex } })}
      />
      <button onClick={() => startAt(seed)}>
        {seed === 0 ? 'Search from the default start' : 'Search from new noise'}
      </button>
    </div>
  )
}
