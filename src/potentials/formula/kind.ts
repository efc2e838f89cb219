import { formulaEnergy } from '../../formula/compile'
import { generate, interpret } from '../../formula/evaluate'
import { formulaToLatex } from '../../formula/latex'
import { parameterValue } from '../../formula/lower'
import { asSurface, parseFormula } from '../../formula/parse'
import { normalName } from '../../formula/statements'
import type { ReadOptions } from '../../formula/tree'
import { digestOf } from '../../numerics/digest'
import { whenLoaded } from '../../numerics/loading'
import { rememberLast } from '../../numerics/remember'
import type { Kind, SourceOf } from '../potential'

export interface FormulaSource extends SourceOf<'formula'> {
  text: string
  options: ReadOptions & { /** A formula of one variable is drawn over a plane. */ isSurface?: boolean }
}

/** Every change to a Problem asks for its formula again, and it is seldom the formula that changed. */
const read = rememberLast(
  ({ text, options }: Pick<FormulaSource, 'text' | 'options'>) => JSON.stringify(options) + text,
  ({ text, options }) => {
    const parsed = parseFormula(text, options)
    const formula = options.isSurface ? asSurface(parsed) : parsed
    return {
      formula,
      digest: digestOf(text + JSON.stringify({ ...options, isSurface: formula.variables })),
      tex: () => formulaToLatex(formula),
    }
  },
)

/** `n` is the length of a program's vector, and any letter may be the limit of a sum. */
const mayCount = (text: string, name: string): boolean =>
  name === 'n' ||
  (name.length === 1 &&
    [...text.matchAll(/(?:sum|prod|[∑∏Σ])[^^]{0,30}\^(\{[^}]*|.)/g)].some(([, limit]) => limit.includes(name)))

const interpreted = rememberLast(
  ({ digest, parameters }: FormulaSource) => digest + JSON.stringify(parameters),
  (source) => formulaEnergy(read(source).formula, source.parameters, interpret),
)

export const formulaKind: Kind<FormulaSource> = {
  usualIndex: 0,
  describe({ text, entry, where, axes = 1, parameters: given }) {
    // A slider must not have the text read again, so only the values that count something are passed.
    const counts = Object.entries(given).filter(([name]) => mayCount(text, name))
    const options = { entry, where, isSurface: axes > 1, counts: Object.fromEntries(counts) }
    const { formula, digest, tex } = read({ text, options })
    const parameters = Object.fromEntries(
      formula.parameters.map((name) => [name, parameterValue(formula, given, name)]),
    )
    const source: FormulaSource = { kind: 'formula', digest, text, options, parameters }
    return {
      picture: 'plot',
      source,
      dimension: formula.variables.length,
      freedom: formula.variables.length - formula.constraints.filter(({ relation }) => relation === '==').length,
      calculus: formula.constraints.length > 0 ? 'constrained' : 'free',
      variables: formula.variables,
      sliders: formula.parameters,
      // A link may spell a parameter as the formula does: p.alpha for α, p.a1 for a₁.
      parameterNamed: (spelling) =>
        [...formula.parameters, ...Object.keys(formula.counts)].find((name) => name === normalName(spelling)),
      counts: formula.counts,
      entries: formula.entries,
      tex,
      notes: formula.notes,
      isProvable: true,
      pageEnergy: () => interpreted(source),
    }
  },
  async load(source) {
    const { formula } = await whenLoaded(() => read(source))
    return (parameters) => formulaEnergy(formula, parameters, generate)
  },
}
