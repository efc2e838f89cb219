import type { ReactNode } from 'react'
import type { Landscape } from '../../landscape/landscape'
import type { Scene } from '../../results/scene'
import { hoverPoint, moveView } from '../../state/actions'
import { useStore } from '../../state/store'
import { describeAnswer, describeDetails } from '../../words/answer'
import { formatCount } from '../../words/grammar'
import { pointLabels } from '../../words/points'
import { describeExtent, describeMissingExtremes, describeScope } from '../../words/scope'
import { PointIcon } from '../common/Icon'
import { copyText } from '../share/clipboard'
import styles from './Answer.module.css'
import { PointWorking } from './PointWorking'

/** A longer answer is left to the table. */
const MOST_LINES = 12

/** The critical points in words, extremes first. Picking one shows its working. */
export function PointList({ scene: { setup }, landscape }: { scene: Scene; landscape: Landscape }): ReactNode {
  const selected = useStore((state) => state.selected)
  const { points, extremes, wholeView } = landscape
  const absolute = [...points.keys()].filter((id) => points[id].absolute)
  const foremost = [...(extremes?.lowest ?? []), ...(extremes?.highest ?? []), ...absolute]
  const asked = foremost.filter((id) => points[id].kind === setup.goal)
  const order = [...new Set([...asked, ...foremost, ...points.keys()])]
  const shown = order.length > MOST_LINES ? order.slice(0, 4) : order
  if (selected !== undefined && points[selected] && !shown.includes(selected)) shown.push(selected)
  const extent = describeExtent(landscape)
  const missing = describeMissingExtremes(landscape)
  const scope = describeScope(landscape, setup.variables)
  const labels = pointLabels(points, setup.freedom)
  const asText = (): string =>
    [...order.map((id) => describeAnswer(id, landscape, setup)), missing, extent, scope].filter(Boolean).join('\n')
  return (
    <>
      <ul className={styles.lines}>
        {shown.map((id) => (
          <li key={id} data-selected={id === selected}>
            <button
              aria-expanded={id === selected}
              onClick={() => useStore.setState({ selected: id === selected ? undefined : id })}
              onPointerEnter={() => hoverPoint(id)}
              onPointerLeave={() => hoverPoint()}
            >
              <PointIcon point={points[id]} freedom={setup.freedom} />
              <span>
                <Clauses text={describeAnswer(id, landscape, setup)} />
                <small>{describeDetails(points[id], setup)}</small>
              </span>
              <small>{labels[id]}</small>
            </button>
            {id === selected && <PointWorking id={id} landscape={landscape} setup={setup} />}
          </li>
        ))}
      </ul>
      {shown.length < order.length && (
        <p className="note">The table below has all {formatCount(order.length)} points.</p>
      )}
      {missing && <p>{missing}</p>}
      {extent && <p className={landscape.scope === 'everywhere' ? 'note' : 'caution'}>{extent}</p>}
      {scope && <p className={landscape.hasEveryPeriod ? undefined : 'caution'}>{scope}</p>}
      <div className="row">
        {wholeView && (
          <button className="small" onClick={() => moveView(wholeView)}>
            Show all the points
          </button>
        )}
        {points.length > 0 && (
          <>
            <span className="note grow">Pick a point to see its working.</span>
            <button className="small" onClick={() => void copyText(asText())}>
              Copy the list
            </button>
          </>
        )}
      </div>
    </>
  )
}

/** A line breaks before “f = …” sooner than within it. */
function Clauses({ text }: { text: string }): ReactNode {
  const at = text.lastIndexOf(', f = ') + 2
  if (at < 2) return text
  return (
    <span>
      {text.slice(0, at)}
      <span style={{ display: 'inline-block' }}>{text.slice(at)}</span>
    </span>
  )
}
