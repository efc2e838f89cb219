import { interpret } from '../../expression/evaluate'
import { gridNode, sides, type Box } from '../../numerics/box'
import { norm, zeros, type Vector } from '../../numerics/vector'
import type { PlotScene } from '../../results/scene'
import { lift, planeOf } from '../../survey/relief'
import { numberAmong } from '../../words/numbers'
import { CLEAR, type Attributes, type Look } from '../figure'
import { plotView } from './curve'
import { Drawing } from './drawing'
import { sampledOver, zeroSegments } from '../../numerics/levelSet'
import { reflectionColour } from './step'

/** The length of the two gradients' arrows, as shares of the view. */
const ARROWS = { objective: 0.16, constraint: 0.11 }
const WIRES = 9

/** Washes out what the inequalities exclude. */
function outsideTrace(box: Box, excessAt: (u: number, v: number) => number, look: Look): Attributes {
  const z = sampledOver(box, excessAt)
  const nodes = (axis: number): number[] => z.map((_, n) => gridNode(box, axis, z.length, n))
  const wash = look.name === 'light' ? 'rgba(236,238,241,0.8)' : 'rgba(20,24,31,0.75)'
  const contours = { type: 'constraint', operation: '<', value: 0 }
  return {
    type: 'contour',
    name: 'outside',
    x: nodes(0),
    y: nodes(1),
    z,
    contours,
    fillcolor: wash,
    line: { width: 0 },
    showscale: false,
  }
}

/** Draws the constraints; and at `focus`, the level curve that touches them and the gradients. */
export function drawConstraints(drawing: Drawing, scene: PlotScene, look: Look, focus?: Vector): void {
  const { setup, view = [], slice } = scene
  if (setup.calculus !== 'constrained') return
  const energy = setup.pageEnergy()
  const { tiesAt, derivatives } = energy
  const ties = derivatives?.ties ?? []
  if (!tiesAt || !derivatives || ties.length === 0) return
  const box = planeOf(plotView(scene), slice)
  const placeOf = (u: number, v: number, plane = slice): Vector =>
    Float64Array.from(lift([u, v], plane).slice(0, setup.dimension))
  function excessAt(x: Vector, but = -1): number {
    const excesses = (tiesAt?.(x) ?? []).map(({ value, normal }, n) => {
      const isCounted = ties[n].relation !== '==' && n !== but
      return isCounted ? ((ties[n].relation.startsWith('<') ? 1 : -1) * value) / (norm(normal) || 1e-9) : -Infinity
    })
    return Math.max(-1e9, ...excesses)
  }
  if (ties.some(({ relation }) => relation !== '=='))
    drawing.underlays.push(outsideTrace(box, (u, v) => excessAt(placeOf(u, v)), look))

  const curveOf = (n: number, plane = slice, size?: number): number[][][] =>
    zeroSegments(box, (u, v) => tiesAt(placeOf(u, v, plane))[n].value, size)
      .filter(([[u, v]]) => excessAt(placeOf(u, v, plane), n) <= 0.003 * sides(box)[0])
      .map((segment) => segment.map((place) => lift(place, plane)))
  for (const n of ties.keys()) {
    for (const segment of curveOf(n)) drawing.line({ colour: look.ink, width: 2.5, name: 'constraint' }, segment)
    if (!slice) continue
    const [from, to] = view.slice(2 * slice.axis)
    for (let wire = 1; wire <= WIRES; wire++)
      drawing.wires.push(...curveOf(n, { ...slice, at: from + ((to - from) * wire) / (WIRES + 1) }, 40))
  }
  if (!focus || setup.dimension === 1) return

  const level = energy.value(focus)
  const violet = reflectionColour(look)
  for (const segment of zeroSegments(box, (u, v) => energy.value(placeOf(u, v)) - level))
    drawing.line(
      { colour: violet, width: 1.5, name: 'level curve' },
      segment.map((place) => lift(place, slice)),
    )
  const gradient = zeros(setup.dimension)
  interpret(derivatives.graph, derivatives.value, derivatives.gradient, [])(focus, gradient, zeros(0))
  const labelled = tiesAt(focus).map((tie, n, all) => ({ ...tie, label: `∇g${numberAmong(n, all.length)}` }))
  const normals = labelled.filter(({ value, normal }) => Math.abs(value) < 1e-8 * norm(normal))
  const arrows = [
    { direction: gradient, share: ARROWS.objective, colour: violet, label: '∇f' },
    ...normals.map(({ normal, label }) => ({ direction: normal, share: ARROWS.constraint, colour: look.ink, label })),
  ]
  for (const { direction, share, colour, label } of normals.length > 0 ? arrows : []) {
    if (!(norm(direction) > 1e-12)) continue
    const tip = drawing.ruler.moved(focus, share, direction)
    drawing.arrow({ colour, width: 2.5 }, focus, tip)
    drawing.marks.push({
      at: tip,
      colour: CLEAR,
      shape: 'circle',
      size: 0,
      label,
      labelFrom: focus,
    })
  }
}
