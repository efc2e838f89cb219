import type { Energy } from '../energy/energy'
import { Site } from '../energy/site'
import { exactCubicSolver } from '../numerics/cubicModel'
import { denseEigensolver } from '../numerics/denseEigen'
import { InputError } from '../numerics/inputError'
import type { Modes } from '../numerics/operator'
import { maxAbs } from '../numerics/vector'
import { cubicStepper } from './cubic'
import { dynamicsStepper } from './dynamics'
import type { Ending } from './ending'
import { Judge } from './judge'
import { newtonStepper } from './newton'
import { checkSettings, DEFAULT_MAX_STEPS, type SearchOptions } from './settings'
import { remainderRule } from './sigmaRule'
import type { Stepper, StepReport } from './stepper'

/** How a search ended. `site` and `modes` are overwritten by the next search. */
export interface Outcome {
  ending: Ending
  steps: number
  site: Site
  modes?: Modes
  /** The Morse index, if the ending is a critical point. */
  index: number
}

/** Sees the start, and then each iterate with the account of the step that led to it. */
export type Observer = (site: Site, report: StepReport | undefined) => void

export type Search = (start: ArrayLike<number>, observe?: Observer) => Outcome

function stepperFor({ dimension }: Energy, options: SearchOptions): Stepper {
  if (options.method === 'newton') return newtonStepper(dimension)
  if (options.method === 'dynamics') return dynamicsStepper(dimension, options)
  return cubicStepper(dimension, options, exactCubicSolver(dimension), remainderRule(dimension, options))
}

/** Prepares a search that can be run from many starts without allocating. */
export function createSearch(energy: Energy, options: SearchOptions): Search {
  const { dimension } = energy
  const { index, method = 'cubic', maxSteps = DEFAULT_MAX_STEPS[method] } = options
  if (!Number.isInteger(index) || index < 0 || index > dimension) {
    throw new InputError(`The index must be a whole number from 0 to ${dimension}.`)
  }
  checkSettings(options)
  const lowestModes = denseEigensolver(dimension)
  const stepper = stepperFor(energy, options)
  const judge = new Judge(energy, options)
  const sites = [new Site(energy), new Site(energy)]

  return (start, observe) => {
    if (start.length !== dimension) throw new InputError(`The start must have ${dimension} coordinates.`)
    judge.begin(sites[0].moveTo(start))
    for (let steps = 0; ; steps++) {
      const here = sites[steps & 1]
      const next = sites[1 - (steps & 1)]
      if (!here.defined) {
        observe?.(here, undefined)
        return { ending: 'badStart', steps, site: here, index: 0 }
      }
      const modes = lowestModes(here.hessian, index + 1, 0)
      if (steps === 0) stepper.begin(here, modes)
      observe?.(here, stepper.report)

      let ending = judge.assess(here, modes) ?? (steps >= maxSteps ? 'stepLimit' : undefined)
      if (!ending) {
        stepper.advance(here, modes, next)
        if (!next.defined)
          ending = !Number.isFinite(maxAbs(next.x)) ? 'noStep' : judge.outside(next) > 1 ? 'far' : 'edge'
      }
      if (ending) return { ending, steps, site: here, modes, index: judge.index }
    }
  }
}
