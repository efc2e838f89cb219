import { formulaEnergy } from '../../formula/compile'
import { generate, interpret } from '../../formula/evaluate'
import { formulaToLatex } from '../../formula/latex'
import { parameterValue } from '../../formula/lower'
import { parseFormula } from '../../formula/parse'
import { normalName } from '../../formula/statements'
import { digestOf } from '../../numerics/digest'
import { rememberLast } from '../../numerics/remember'
import type { Kind, SourceOf } from '../potential'

export interface FormulaSource extends SourceOf<'formula'> {
  text: string
}

/** Every change to a Problem asks for its formula again, and it is seldom the formula that changed. */
const read = rememberLast(
  (text: string) => text,
  (text) => {
    const formula = parseFormula(text)
    return { formula, digest: digestOf(text), tex: () => formulaToLatex(formula) }
  },
)

const interpreted = rememberLast(
  ({ digest, parameters }: FormulaSource) => digest + JSON.stringify(parameters),
  ({ text, parameters }) => formulaEnergy(read(text).formula, parameters, interpret),
)

export const formulaKind: Kind<FormulaSource> = {
  usualIndex: 0,
  describe({ text, parameters: given }) {
    const { formula, digest, tex } = read(text)
    const parameters = Object.fromEntries(formula.parameters.map((name) => [name, parameterValue(given, name)]))
    const source: FormulaSource = { kind: 'formula', digest, text, parameters }
    return {
      picture: 'plot',
      source,
      dimension: formula.variables.length,
      variables: formula.variables,
      sliders: formula.parameters,
      // A link may spell a parameter as the formula does: p.alpha for α, p.a1 for a₁.
      parameterNamed: (spelling) => formula.parameters.find((name) => name === normalName(spelling)),
      tex,
      notes: formula.notes,
      isProvable: true,
      pageEnergy: () => interpreted(source),
    }
  },
  async load({ text }) {
    const { formula } = read(text)
    return (parameters) => formulaEnergy(formula, parameters, generate)
  },
}
