import type { ReactNode } from 'react'
import { committorColours, FAILURE, stepRange } from '../../plots/ground/shading'
import type { Drawing, Mark, Pen } from '../../plots/overlay/drawing'
import { indexColour } from '../../plots/theme'
import type { Scene } from '../../results/scene'
import { basinSearch } from '../../results/shading'
import { METHODS } from '../../solver/methods'
import type { Shading } from '../../survey/basins'
import { counted } from '../../words/grammar'
import { methodName } from '../../words/runs'
import { BadgeIcon, LineIcon } from '../common/Icon'
import { useLook } from '../common/look'
import styles from './Stage.module.css'

/** A phone has no room for these. */
const MINOR = ['start', 'curves up', 'curves down', 'steepest descent']

const Swatch = ({ colour }: { colour: string }): ReactNode => (
  <span className={styles.swatch} style={{ background: colour }} />
)

function Sample({ of: key }: { of: Mark | Pen }): ReactNode {
  if (!('shape' in key)) return <LineIcon colour={key.colour} dash={key.dash} />
  return <BadgeIcon colour={key.colour} shape={key.fill ? 'circle-open' : key.shape} />
}

function ShadingKey({ scene: { setup }, shading }: { scene: Scene; shading: Shading }): ReactNode {
  const look = useLook()
  if (shading.kind === 'index') {
    return Array.from({ length: setup.freedom + 1 }, (_, index) => (
      <li key={index}>
        <Swatch colour={`${indexColour(look, index)}4d`} /> index {index}
      </li>
    ))
  }
  if (shading.kind === 'committor') {
    const [from, to] = committorColours(look)
    return (
      <li>
        committor <Swatch colour={`${from}73`} /> 0 to <Swatch colour={`${to}73`} /> 1
      </li>
    )
  }
  const { index, method } = basinSearch(setup.problem)
  const [few, many] = stepRange(shading)
  return (
    <>
      <li>
        {methodName({ method, targetIndex: index })}
        {METHODS[method].seeksIndex && `, seeking index ${index}`}: a colour for each point reached
      </li>
      <li>
        light {few} to dark {counted(many, 'step')}
      </li>
      <li>
        <Swatch colour={FAILURE[look.name]} /> failed
      </li>
    </>
  )
}

/** Explains what is on the plot. */
export function Legend({ scene, drawing }: { scene: Scene; drawing: Drawing }): ReactNode {
  return (
    <ul className={styles.legend} aria-label="Legend">
      {drawing.keys.map((key) => (
        <li key={key.name} data-minor={MINOR.includes(key.name ?? '') || undefined}>
          <Sample of={key} /> {key.name}
          {key.name === 'start' && ' (drag it)'}
        </li>
      ))}
      {scene.shading && <ShadingKey scene={scene} shading={scene.shading} />}
    </ul>
  )
}
