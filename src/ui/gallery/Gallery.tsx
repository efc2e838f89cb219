import { useState, type ReactNode } from 'react'
import { formulaEnergy } from '../../formula/compile'
import { interpret } from '../../formula/evaluate'
import { parseFormula } from '../../formula/parse'
import { reliefBitmap } from '../../plots/bitmap'
import { withExample } from '../../problem/edit'
import { change } from '../../state/store'
import { sampleRelief } from '../../survey/relief'
import { EXAMPLES, type Example } from '../../teaching/gallery'
import { Cards, Dialog } from '../common/Dialog'
import { useLook } from '../common/look'
import { Canvas } from '../plot/Canvas'

const THUMBNAIL = 72
const GROUPS = [...new Set(EXAMPLES.map(({ group }) => group))]

export function Gallery({ onClosed }: { onClosed(): void }): ReactNode {
  return (
    <Dialog title="Gallery" onClosed={onClosed}>
      {(close) =>
        GROUPS.map((group) => (
          <Cards key={group} title={group}>
            {EXAMPLES.filter((example) => example.group === group).map((example) => (
              <button
                key={example.id}
                onClick={() => {
                  close()
                  change((problem) => withExample(problem, example))
                }}
              >
                <Thumbnail example={example} />
                <span>
                  <strong>{example.name}</strong> {example.notice} <small>{example.source}</small>
                </span>
              </button>
            ))}
          </Cards>
        ))
      }
    </Dialog>
  )
}

function Thumbnail({ example: { formula, view, parameters = {} } }: { example: Example }): ReactNode {
  const look = useLook()
  const [bitmap] = useState(() => {
    if (!formula || !view || view.length === 2) return undefined
    const energy = formulaEnergy(parseFormula(formula), parameters, interpret)
    return reliefBitmap(sampleRelief(energy, view, THUMBNAIL, view.length > 4 ? { axis: 2, at: 1 } : undefined), look)
  })
  return bitmap && <Canvas bitmap={bitmap} />
}
