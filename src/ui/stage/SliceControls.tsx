import type { ReactNode } from 'react'
import type { Scene } from '../../results/scene'
import { changeInView } from '../../state/actions'
import { change, useStore } from '../../state/store'
import { sliceOf } from '../../survey/relief'
import { formatTo } from '../../words/numbers'
import { Choice } from '../common/Choice'
import { Slider } from '../common/Slider'
import styles from './Stage.module.css'

export function SliceControls({ scene: { view, setup } }: { scene: Scene }): ReactNode {
  const chosen = useStore(({ problem }) => problem.display.slicePosition)
  const axis = useStore(({ problem }) => problem.display.sliceAxis)
  if (!view) return null
  const slice = sliceOf(view, axis, chosen)
  const range = view.slice(2 * slice.axis, 2 * slice.axis + 2)
  return (
    <div className={styles.slider}>
      <span>Slice</span>
      <Choice
        quiet
        label="Slice axis"
        value={slice.axis}
        options={setup.variables.map((label, value) => ({ value, label }))}
        onChange={(axis) => change({ display: { sliceAxis: axis, slicePosition: undefined } })}
      />
      <Slider
        label="Slice position"
        value={slice.at}
        range={range}
        onChange={(value, live) => changeInView({ display: { slicePosition: value } }, { subject: 'slice', live })}
      />
      <output>{formatTo(slice.at, (range[1] - range[0]) / 1000)}</output>
    </div>
  )
}
