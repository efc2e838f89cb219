import { fail } from '../machine/faults'
import { isSequence, type Value } from '../machine/values'
import type { Input, Routine } from '../syntax/tree'
import { DATA_NAME, FIT_NAME, LIKELIHOOD_NAME, LOSS_NAME, WEIGHTS_NAME } from './names'
import { isSettled } from './settings'

const isData = (value: Value | undefined): boolean =>
  !!value && (value.kind === 'tensor' || isSequence(value)) && isSettled(value)

/** In a loss or a likelihood, x and y are measurements. Gives the inputs that are fitted to them, if the routine is of that kind. */
export function fittedAmong(
  candidates: Input[],
  routine: Routine,
  valueOf: (input: Input) => Value | undefined,
): Input[] {
  const data = candidates.filter(({ name }) => DATA_NAME.test(name))
  if (!FIT_NAME.test(routine.name) || data.length === 0) return []
  const open = candidates.filter((input) => !data.includes(input))
  const weights = open.find(({ name }) => WEIGHTS_NAME.test(name))
  const isLed = weights === candidates[0] || candidates[0].name === 'mu'
  const names = data.map(({ name }) => name)
  const given = data.filter((input) => isData(valueOf(input))).length

  const hasDesignMatrix = !!weights && names.includes('X') && names.includes('y')
  const isSure = hasDesignMatrix || (isLed && data.length > 1 && LIKELIHOOD_NAME.test(routine.name))
  const lacking = isSure ? data.filter((input) => !isSettled(valueOf(input))) : []
  if (lacking.length > 0)
    fail(`${routine.name} is a fit to data. Write out the numbers of ${lacking.map(({ name }) => name).join(', ')}.`)

  if (given < (isLed ? 1 : 2)) return []
  const hasIntercept = weights?.name === 'w' && open.some(({ name }) => name === 'b')
  return weights && !hasIntercept ? [weights] : open.filter((input) => !isData(valueOf(input)))
}

/** The parameters that come first in a loss or a likelihood, before data that the program does not give. */
export function weightsLeading([first, ...others]: Input[], routine: Routine): Input[] {
  const hasData = others.some(({ name }) => DATA_NAME.test(name))
  return LOSS_NAME.test(routine.name) && hasData && WEIGHTS_NAME.test(first.name) ? [first] : []
}
