import type { ReactNode } from 'react'
import { badgeOf } from '../../plots/theme'
import { Dialog } from '../common/Dialog'
import { BadgeIcon, LineIcon } from '../common/Icon'
import { useLook } from '../common/look'
import styles from './Help.module.css'

const SYNTAX = [
  ['x^2 - 2xy + sin y', 'Letters side by side are multiplied. One, two or three variables are plotted.'],
  ['a x^2 + y^2', 'Any other letter gets a slider.'],
  ['xy subject to x^2+y^2=1', 'Equations and inequalities are constraints.'],
  ['sqrt, exp, ln, |x|, pi, e', 'Also sin, cos, tan and their kin, min, max, step, and where(x>0, a, b).'],
  ['r = sqrt(x^2+y^2)', 'Earlier lines define helpers. Shift+Enter makes a new line, and Enter finds all.'],
  ['def V(x, y): …', 'Paste Python, MATLAB, Julia, C, Fortran, R, LaTeX or Mathematica, or a table of numbers.'],
]

export function Help({ onClosed }: { onClosed(): void }): ReactNode {
  const look = { ...useLook(), highestIndex: 3 }
  const badge = (index: number | null, isDegenerate = false): ReactNode => (
    <BadgeIcon {...badgeOf(look, index, isDegenerate)} />
  )
  const marks: [ReactNode, string][] = [
    [badge(0), 'A minimum: no direction leads down. Its Morse index, the number that do, is 0.'],
    [badge(1), 'A saddle: a pass, with one way down.'],
    [badge(2), 'A saddle with two ways down, in three or more variables.'],
    [badge(3), 'A maximum: every direction leads down.'],
    [badge(0, true), 'A degenerate point, where a curvature is zero.'],
    [badge(null), 'A search that ended without a point.'],
    [<LineIcon key="up" />, 'At a point: the ground curves up this way. A dotted line curves down.'],
    [
      <LineIcon key="descent" colour="var(--muted)" />,
      'Steepest descent from a saddle. Hatching is ground that the proof could not settle.',
    ],
  ]
  return (
    <Dialog title="Help" onClosed={onClosed}>
      {() => (
        <div className={styles.help} tabIndex={0} role="group" aria-label="Help">
          <section>
            <h3>What to type</h3>
            <dl>
              {SYNTAX.map(([example, meaning]) => (
                <div key={example}>
                  <dt>
                    <code>{example}</code>
                  </dt>
                  <dd>{meaning}</dd>
                </div>
              ))}
            </dl>
          </section>
          <section>
            <h3>What the marks mean</h3>
            <ul>
              {marks.map(([mark, meaning]) => (
                <li key={meaning}>
                  <span>{mark}</span> {meaning}
                </li>
              ))}
            </ul>
          </section>
          <section>
            <h3>What to do</h3>
            <p>
              Click the plot to search from there, and drag a start to move it. Drag the plot to pan, and scroll or
              pinch to zoom. Find all lists every point in view. Pick two minima for the lowest route between them. Race
              sets three methods off from one start. The address always holds what you see.
            </p>
          </section>
          <section>
            <h3>The method</h3>
            <p>
              Qiang Du and Baoming Shi,{' '}
              <cite>A Second-Order Method for Locating Critical Points of Prescribed Index on Energy Landscapes</cite>.
              Paper, under More, explains it and runs its experiments.
            </p>
          </section>
        </div>
      )}
    </Dialog>
  )
}
