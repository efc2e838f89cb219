import { FORMULA_LIMITS, FormulaError } from './error'
import { Graph, type Id } from './graph'
import type { FunctionName } from './names'
import { CONSTANTS, type Expression, type Formula } from './tree'

export type ParameterValues = Readonly<Record<string, number>>

export const DEFAULT_PARAMETER = 1

export const parameterValue = (values: ParameterValues, name: string): number =>
  Object.hasOwn(values, name) ? values[name] : DEFAULT_PARAMETER

/** Writes the formula out as a graph, with its helpers expanded and its parameters replaced by their values. */
export function lower(formula: Formula, values: ParameterValues): { graph: Graph; root: Id } {
  const graph = new Graph()
  const globals = new Map<string, Id>()
  for (const [name, value] of CONSTANTS) globals.set(name, graph.rounded(value))
  for (const name of formula.parameters) globals.set(name, graph.number(parameterValue(values, name)))
  formula.variables.forEach((name, axis) => globals.set(name, graph.variable(axis)))
  for (const [alias, name] of formula.aliases) globals.set(alias, globals.get(name) ?? graph.zero)
  const helpers = new Map(formula.helpers.map((helper) => [helper.name, helper]))
  let operations = 0

  function build(node: Expression, locals: Map<string, Id>, depth: number): Id {
    if (++operations > FORMULA_LIMITS.operations || depth > 5 * FORMULA_LIMITS.nesting) {
      throw new FormulaError(
        `With its helpers written out, the formula is too large: the limit is ${FORMULA_LIMITS.operations} operations.`,
        formula.body,
      )
    }
    const of = (child: Expression): Id => build(child, locals, depth + 1)
    switch (node.type) {
      case 'number':
        return graph.number(node.value, node.typed)
      case 'name':
        return locals.get(node.name) ?? globals.get(node.name) ?? unknown(node)
      case 'sum':
        return node.terms.reduce((sum, { minus, term }) => graph[minus ? 'sub' : 'add'](sum, of(term)), graph.zero)
      case 'product':
        return node.factors.reduce(
          (product, { divide, factor }) => graph[divide ? 'div' : 'mul'](product, of(factor)),
          graph.one,
        )
      case 'power':
        return power(graph, of(node.base), of(node.exponent))
      case 'call':
        return call(graph, node.name, node.args.map(of))
      case 'helper': {
        const { inputs, body } = helpers.get(node.name) ?? unknown(node)
        return build(body, new Map(node.args.map((arg, i) => [inputs[i], of(arg)])), depth + 1)
      }
    }
  }

  for (const { name, inputs, body } of formula.helpers)
    if (inputs.length === 0) globals.set(name, build(body, new Map(), 0))
  return { graph, root: build(formula.body, new Map(), 0) }
}

function unknown(node: Expression & { name: string }): never {
  throw new FormulaError(`${node.name} is used both as a function and as a value.`, node)
}

const power = (graph: Graph, base: Id, exponent: Id): Id =>
  base === graph.rounded(Math.E) ? graph.unary('exp', exponent) : graph.pow(base, exponent)

function call(graph: Graph, name: FunctionName, args: Id[]): Id {
  const [u, v] = args
  const logarithm = (base: Id): Id => graph.div(graph.unary('log', u), graph.unary('log', base))
  switch (name) {
    case 'sec':
      return graph.div(graph.one, graph.unary('cos', u))
    case 'csc':
      return graph.div(graph.one, graph.unary('sin', u))
    case 'cot':
      return graph.div(graph.unary('cos', u), graph.unary('sin', u))
    case 'sech':
      return graph.div(graph.one, graph.unary('cosh', u))
    case 'csch':
      return graph.div(graph.one, graph.unary('sinh', u))
    case 'coth':
      return graph.div(graph.one, graph.unary('tanh', u))
    case 'log':
      return args.length === 2 ? logarithm(v) : graph.unary('log', u)
    case 'log10':
      return logarithm(graph.number(10))
    case 'log2':
      return logarithm(graph.number(2))
    case 'square':
      return graph.mul(u, u)
    case 'pow':
      return power(graph, u, v)
    case 'hypot':
      return graph.unary(
        'sqrt',
        args.reduce((sum, arg) => graph.add(sum, graph.mul(arg, arg)), graph.zero),
      )
    case 'atan2':
    case 'min':
    case 'max':
      return args.reduce((a, b) => graph.binary(name, a, b))
    default:
      return graph.unary(name, u)
  }
}
