import type { ReactNode } from 'react'
import { formatTo } from '../../problem/words'
import { changeInView } from '../../state/actions'
import type { Scene } from '../../state/scene'
import { change, useStore } from '../../state/store'
import { Choice } from '../common/Choice'
import { Slider } from '../common/Slider'
import styles from './Stage.module.css'

export function SliceControls({ scene: { slice, view, setup } }: { scene: Scene }): ReactNode {
  const chosen = useStore(({ problem }) => problem.slice)
  if (!slice || !view) return null
  const range = view.slice(2 * slice.axis, 2 * slice.axis + 2)
  const at = chosen ?? slice.at
  return (
    <div className={styles.slider}>
      <span>Slice</span>
      <Choice
        quiet
        label="Slice axis"
        value={slice.axis}
        options={setup.variables.map((label, value) => ({ value, label }))}
        onChange={(axis) => change({ axis, slice: undefined })}
      />
      <Slider
        label="Slice position"
        value={at}
        range={range}
        onChange={(value, live) =>
          changeInView((problem) => ({ ...problem, slice: value }), { subject: 'slice', live })
        }
      />
      <output>{formatTo(at, (range[1] - range[0]) / 1000)}</output>
    </div>
  )
}
