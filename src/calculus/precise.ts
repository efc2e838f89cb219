import Decimal from 'decimal.js'
import { spend } from '../algebra/budget'
import type { Digits } from '../algebra/points'
import { sumOrZero } from '../algebra/values'
import { classOf } from '../expression/functions/digits'
import { FUNCTIONS } from '../expression/functions/table'
import type { Graph, Id, Node } from '../expression/graph'
import type { Rational } from '../numerics/rational'

/** Numbers of 80 digits. */
export const Precise = Decimal.clone({ precision: 80 })

/** Two such numbers are taken as equal if they agree to this. */
export const AGREEMENT = new Precise('1e-62')

export const PRECISE_PI = Precise.acos(-1)
export const PRECISE_E = Precise.exp(1)

export function constantOf({ ratio, constant }: Node & { kind: 'number' }, Digits: Digits): Decimal {
  if (ratio) return new Digits(`${ratio.top}`).div(`${ratio.bottom}`)
  return constant === Math.PI ? Digits.acos(-1) : constant === Math.E ? Digits.exp(1) : new Digits(NaN)
}

/** By Newton's method, which is far quicker than a logarithm and an exponential. */
function rootOf(u: Decimal, degree: number): Decimal {
  if (!u.gt(0)) return u.pow(1 / degree)
  const Digits = classOf(u)
  const tens = Math.floor(u.e / degree)
  let root = new Digits(u.times(`1e${-tens * degree}`).toNumber() ** (1 / degree)).times(`1e${tens}`)
  for (let digits = 12; digits < Digits.precision; digits *= 2)
    root = root.plus(
      u
        .div(root.pow(degree - 1))
        .minus(root)
        .div(degree),
    )
  return root
}

const isRoot = ({ bottom }: Rational): boolean => bottom > 1n && bottom <= 100n

/** They are zero at a place that digits can only come near. */
const CROSSES_ZERO = new Set(['sin', 'cos', 'tan', 'log'])
const CHEAP = new Set(['add', 'sub', 'mul', 'div', 'neg', 'abs', 'pow', 'min', 'max', 'sign', 'step', 'gate'])

const MOST_REMEMBERED = 500
const results = new Map<string, Decimal>()

/** A point's place, energy and curvature all need the same few costly functions of the same numbers. */
function remembered(op: (Node & { kind: 'unary' })['op'], u: Decimal): Decimal {
  const Digits = classOf(u)
  const key = `${op} ${Digits.precision} ${u.valueOf()}`
  if (results.size >= MOST_REMEMBERED) results.clear()
  const result = results.get(key) ?? FUNCTIONS[op].precise(u)
  results.set(key, result)
  return new Digits(result)
}

function evaluate(graph: Graph, outputs: Id[], x: Decimal[], findsZeros: boolean): Decimal[] {
  const Digits = classOf(x[0])
  const values = new Map<Id, Decimal>()
  const at = (id: Id): Decimal => values.get(id) as Decimal
  function valueOf(node: Node): Decimal {
    if (node.kind === 'number') return constantOf(node, Digits)
    if (node.kind === 'variable') return x[node.axis]
    const a = at(node.a)
    if (a.isNaN()) return a
    spend((CHEAP.has(node.op) ? 0.1 : 20) * Digits.precision)
    if (node.kind === 'unary') {
      const value = CHEAP.has(node.op) ? FUNCTIONS[node.op].precise(a) : remembered(node.op, a)
      const isZero = findsZeros && CROSSES_ZERO.has(node.op) && value.e < Math.min(a.e, 0) - Digits.precision / 2
      return isZero ? new Digits(0) : value
    }
    const b = at(node.b)
    const power = node.op === 'pow' && graph.ratioOf(node.b)
    if (power && isRoot(power)) return rootOf(a, Number(power.bottom)).pow(Number(power.top))
    if (findsZeros && (node.op === 'add' || node.op === 'sub')) return sumOrZero(a, node.op === 'add' ? b : b.neg())
    return FUNCTIONS[node.op].precise(a, b)
  }
  for (const id of graph.schedule(outputs)) {
    const value = valueOf(graph.nodes[id])
    values.set(id, value.isFinite() ? value : new Digits(NaN))
  }
  return outputs.map(at)
}

/** The nodes' values at `x`, in as many digits as it has, with the numbers as they were typed. NaN is undefined. */
export const evaluatePrecisely = (graph: Graph, outputs: Id[], x: Decimal[]): Decimal[] =>
  evaluate(graph, outputs, x, false)

/** The same, for a place that is known to all its digits. What is zero there comes out as exactly zero. */
export const evaluateExactly = (graph: Graph, outputs: Id[], x: Decimal[]): Decimal[] =>
  evaluate(graph, outputs, x, true)
