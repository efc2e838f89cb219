import { fail } from '../../machine/faults'
import type { Language } from '../../machine/language'
import { prefixed } from '../../machine/rows'
import { constant, numeral, times, truth } from '../../machine/scalars'
import { NONE, recordOf, spoiltBy, textOf, tupleOf, type Value } from '../../machine/values'
import { APPLYING } from './applying'
import { BUILTINS } from './builtins'
import { DISTRIBUTIONS } from './distributions'
import { ENTRYWISE } from './entrywise'
import { MAKING } from './making'
import { METHODS } from './methods'
import { NUMPY_SHAPING } from './numpyShaping'
import { PAIRS } from './pairs'
import { NUMPY_PRODUCTS, TORCH_PRODUCTS } from './products'
import { NUMPY_REDUCTIONS, OTHER_REDUCTIONS, TORCH_REDUCTIONS } from './reductions'
import { SYMBOLIC } from './symbolic'
import { TENSORFLOW_SHAPING } from './tensorflowShaping'
import { TORCH_SHAPING } from './torchShaping'
import { TYPE_CONSTANTS } from './types'
import { ELLIPSIS } from './values'

/** Every function, by its whole path. */
export const ROWS: Language['builtins'] = {
  ...BUILTINS,
  ...ENTRYWISE,
  ...MAKING,
  ...APPLYING,
  ...PAIRS,
  ...DISTRIBUTIONS,
  ...OTHER_REDUCTIONS,
  ...prefixed('numpy.', { ...NUMPY_REDUCTIONS, ...NUMPY_SHAPING, ...NUMPY_PRODUCTS }),
  ...prefixed('torch.', { ...TORCH_REDUCTIONS, ...TORCH_SHAPING, ...TORCH_PRODUCTS }),
  ...prefixed('tensorflow.', { ...TENSORFLOW_SHAPING, matmul: NUMPY_PRODUCTS.matmul }),
  ...SYMBOLIC,
  ...METHODS,
}

export const GRID = 'a grid'

const pi = (): Value => constant('π')
const e = (): Value => constant('e')
const infinite = (): Value => fail('An infinite or undefined value is not supported. Use a large number.')
const grid = (): Value => ({ kind: 'own', tag: GRID, data: undefined })

/** Those that the SI defines exactly, and then measured ones as CODATA 2022 gives them. */
const PHYSICAL = {
  k: 1.380649e-23,
  Boltzmann: 1.380649e-23,
  h: 6.62607015e-34,
  e: 1.602176634e-19,
  c: 299792458,
  N_A: 6.02214076e23,
  Avogadro: 6.02214076e23,
  Planck: 6.62607015e-34,
  hbar: 6.62607015e-34 / (2 * Math.PI),
  R: 1.380649e-23 * 6.02214076e23,
  eV: 1.602176634e-19,
  elementary_charge: 1.602176634e-19,
  angstrom: 1e-10,
  g: 9.80665,
  G: 6.6743e-11,
  epsilon_0: 8.8541878188e-12,
  mu_0: 1.25663706127e-6,
  m_e: 9.1093837139e-31,
  m_p: 1.67262192595e-27,
  m_n: 1.67492750056e-27,
  m_u: 1.66053906892e-27,
  alpha: 0.0072973525643,
  Rydberg: 10973731.568157,
  calorie: 4.184,
  nano: 1e-9,
}

const LONG_NAMES: Record<string, keyof typeof PHYSICAL> = {
  speed_of_light: 'c',
  gravitational_constant: 'G',
  gas_constant: 'R',
  electron_volt: 'eV',
  electron_mass: 'm_e',
  proton_mass: 'm_p',
  atomic_mass: 'm_u',
  u: 'm_u',
  fine_structure: 'alpha',
}

/** Of each entry, the value alone is known. */
const NAMED_CONSTANTS = {
  'Bohr radius': 5.29177210544e-11,
  'Bohr magneton': 9.2740100657e-24,
  'Hartree energy': 4.359744722206e-18,
  'Hartree energy in eV': 27.211386245981,
  'Boltzmann constant in eV/K': PHYSICAL.k / PHYSICAL.e,
  'atomic mass constant': PHYSICAL.m_u,
}

const namedConstants = (): Value =>
  recordOf(
    Object.entries(NAMED_CONSTANTS).map(([name, value]) => [
      name,
      tupleOf([
        numeral(value),
        ...['unit', 'error'].map((part) => spoiltBy(`The ${part} of a constant is not supported.`)),
      ]),
    ]),
  )

export const CONSTANTS: Language['constants'] = {
  ...TYPE_CONSTANTS,
  True: () => truth(true),
  False: () => truth(false),
  None: () => NONE,
  Ellipsis: () => ELLIPSIS,
  __name__: () => textOf('__main__'),
  'math.pi': pi,
  'math.e': e,
  'math.tau': () => times(numeral(2), constant('π')),
  'math.inf': infinite,
  'numpy.pi': pi,
  'numpy.e': e,
  'numpy.inf': infinite,
  'numpy.nan': infinite,
  'numpy.newaxis': () => NONE,
  'numpy.mgrid': grid,
  'numpy.ogrid': grid,
  'torch.pi': pi,
  'torch.e': e,
  'sympy.pi': pi,
  'sympy.E': e,
  'scipy.constants.pi': pi,
  'scipy.constants.physical_constants': namedConstants,
  ...Object.fromEntries(
    Object.entries(LONG_NAMES).map(([name, short]) => [`scipy.constants.${name}`, () => numeral(PHYSICAL[short])]),
  ),
  ...Object.fromEntries(
    Object.entries(PHYSICAL).map(([name, value]) => [`scipy.constants.${name}`, () => numeral(value)]),
  ),
}
