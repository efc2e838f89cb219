import { describe, expect, test } from 'vitest'
import { lines, pasted } from '../../test-data/freshPaste'
import { parseFormula } from '../input/parse'

const QUARTIC = 'x**4'
const def = (name, body, inputs = 'x') => `def ${name}(${inputs}):\n  return ${body}`
const CURVE = 'x = np.linspace(0, 1, 9)'

describe('the function that a person expects', () => {
  test.each([
    ['the first of equals', lines(def('one', QUARTIC), def('two', 'x*x + 1'))],
    ['V over f', lines(def('V', QUARTIC), def('f', 'x*x + 1'))],
    ['a likelihood over a prior', lines(def('log_likelihood', QUARTIC), def('log_prior', 'x*x + 1'))],
    ['what is optimised', lines(def('V', 'x*x + 1'), def('two', QUARTIC), 'minimize(lambda u: two(u), 1)')],
    ['what is used', lines(def('one', 'x*x + 1'), def('two', QUARTIC), def('three', 'x + 1'), 'chosen = two')],
    ['a potential over its Hamiltonian', lines(def('potential', QUARTIC), def('energy', 'p*p + potential(x)', 'x, p'))],
    ['a potential over its turning points', lines(def('V', QUARTIC), def('gap', 'V(x) - 3'))],
    ['a sum of potentials', lines(def('V1', 'x**3'), def('V2', '4*x'), def('both', 'V1(x) + V2(x)'))],
    ['the first curve', lines(CURVE, 'a = x**4', 'b = x*x + 1', 'plt.plot(x, a)', 'plt.plot(x, b)')],
    ['a surface over its parts', lines(def('bump', 'u*v', 'u, v'), 'Z = bump(x, y) + 10', 'plt.contour(x, y, Z)')],
    ['with the constants of its own example', lines('k = 4', def('f', 'x**k'), 'print(f(1))', 'k = 2')],
  ])('%s', (_, text) => expect(pasted(text).value).toBe(16))

  test('a link that names none keeps the last, and both readings name the other', () => {
    const text = lines(def('one', QUARTIC), def('two', 'x*x + 1'))
    expect(parseFormula(text)).toMatchObject({ entries: ['two', 'one'], likelierEntry: 'one' })
    expect(pasted(text).notes).toEqual(['This reads one, and the code also has two.'])
  })

  test('a note names a helper, and a function that the script leaves unreadable', () => {
    const ratio = lines(def('weight', 'np.exp(-x*x)'), def('f', 'weight(x) / weight(1)'))
    expect(pasted(ratio).notes).toEqual(['This reads f, and the code also has weight.'])
    const lost = lines(def('V', QUARTIC), 'if unknown.call():', '  def V_eff(x):', '    return V(x) + 1/x')
    expect(pasted(lost).notes).toContain('This reads V, and the code also has V_eff.')
  })

  test('a note tells of a length that neither the code nor the user has set', () => {
    const text = def('f', 'np.sum(x**4)')
    expect(pasted(text).notes.join()).toMatch(/vector of 2, though a longer one would fit/)
    expect(parseFormula(text, { counts: { n: 3 } }).notes).toEqual([])
    expect(pasted(lines(text, 'f(np.zeros(3))')).notes).toEqual([])
  })

  test('nothing is written into the link where the looks agree', () => {
    expect(parseFormula(lines(def('V', QUARTIC), def('dV', '4*x**3'))).likelierEntry).toBeUndefined()
  })
})

describe('what a solver is given', () => {
  test.each([
    ['nll <- function(p, z) sum((z - p[1])^2*p[2])\noptim(c(1, 1), nll, z = c(1, 4))', 15],
    ['fminsearch(@(p) g(p, 5), [1 1])\nfunction e = g(p, a)\ne = a*p(1)*p(2);\nend', 30],
    ['fminsearch(@g, rand(3, 1))\nfunction e = g(p)\ne = sum(p.^2);\nend', 29],
    [
      'program t\ninteger, parameter :: n = 3\nreal :: x(n)\nx = 1\ncall minim(g, n, x)\nend\nfunction g(n, x)\nreal x(n)\ng = sum(x**2)\nend',
      29,
    ],
  ])('%j', (text, value) => {
    expect(parseFormula(text).likelierEntry).toMatch(/as the code uses it/)
    expect(pasted(text).value).toBe(value)
  })
})

test.each([
  ['float g(float x[]) { return x[1]*x[2]; }', ['x_1', 'x_2']],
  ['function g(x)\nreal :: x(9)\ng = x(1)*x(2)\nend', ['x_1', 'x_2']],
  ['def g(H, M, s1, s2):\n  return H*M*np.cos(s1) + np.cos(s1 - s2)', ['s_1', 's_2']],
  ['def g(k, w, s):\n  return k*k*np.cos(w*s)\ng(2, 3, np.linspace(0, 1, 20))', ['s']],
  ['def V(x, y, t, psi):\n  return x**4', ['x']],
  ['def V(x, y):\n  return x**4', ['x', 'y']],
  ['def lj(epsilon, sigma, rij):\n  return epsilon*(sigma/rij)**6', ['rij']],
  ['def profit(K, L):\n  return K**0.3*L**0.5 - K - L', ['K', 'L']],
  ['S, n = np.meshgrid(a, b)\nW = n*np.log(S)\nplt.contour(n, S, W)', ['S', 'n']],
  ['fit_logl <- function(param, x) sum((x - param[1])^2/param[2])', ['param_1', 'param_2']],
])('the variables of %j', (text, variables) => expect(pasted(text).variables).toEqual(variables))

describe('programs that the first look refuses', () => {
  test.each([
    [
      'in a routine that plots',
      'def draw(k=4):\n  fig = plt.figure()\n  x = np.arange(9)\n  z = x**k\n  plt.plot(x, z)',
    ],
    ['under a guard', `if __name__ == '__main__':\n  ${CURVE}\n  V = x**4\n  E, psi = solve(V)`],
    ['in a loop over samples', 'r = np.arange(9)\nVs = []\nfor s in r:\n  Z = s*s\n  Vs.append(Z*Z)\nplt.plot(r, Vs)'],
    ['with a value that is asked for', lines('k = float(input())', def('V', 'k*x**4'))],
    ['with an option', lines("p.add_argument('--k', default=4)", 'args = p.parse_args()', def('V', 'x**args.k'))],
    ['that is differentiated', 'from sympy import *\nx = symbols("x")\ng = x**4\nh = diff(g, x, x)\nprint(h)'],
    ['of shared variables', '#include <math.h>\ndouble x;\ndouble energy(void) { return pow(x, 4); }'],
    ['for each of many points', 'function w(x, n)\nreal :: x(:), w(n)\nw = x**4\nend'],
  ])('a potential %s', (_, text) => expect(pasted(text).value).toBe(16))

  test.each([
    lines(def('bump', 'x*x'), def('potential', 'bump(x) + special(x)'), 'print(bump(1))'),
    lines(CURVE, 'r = x*x', 'V = special(r)', 'plt.plot(x, r)'),
    lines('def tick():', '  return 1', def('part', 'x*x'), def('f', 'special(x)*tick()'), 'part(1)'),
  ])('no part stands in for the potential of %j', (text) => expect(() => parseFormula(text)).toThrow(/special/))
})

describe('a grid that loops fill', () => {
  const AXES = 'x = np.linspace(0, 1, 9)\ny = np.arange(0, 1, 0.25)\nZ = np.zeros((9, 4))'
  const filled = (outer, inner) =>
    lines(AXES, `for i in ${outer}:`, `  for j in ${inner}:`, '    Z[i, j] = x[i]**2 + y[j]')
  const inMatlab = (range, formula) =>
    `x = linspace(0, 1, 9); y = x;\nfor i = ${range}\nfor j = ${range}\nZ(i, j) = ${formula};\nend\nend`

  test.each([
    filled('range(len(x))', 'range(y.size)'),
    filled('range(0, Z.shape[0])', 'range(4)'),
    's = np.arange(9)\nt = s\nfor i, u in enumerate(s):\n  for j, v in enumerate(t):\n    Z[i, j] = u*u + v',
    'using Plots\nx = 0:0.1:1\ny = 0:0.1:1\nfor i in eachindex(x), j in 1:11\n  Z[i, j] = x[i]^2 + y[j]\nend',
    inMatlab('1:length(x)', 'x(i)^2 + y(j)'),
    inMatlab('2:length(x)', 'x(i)^2 + y(j)'),
    inMatlab('1:9', 'x(i)^2 + y(j)'),
  ])('%j is read as its formula', (text) => expect(pasted(text).value).toBe(7))

  test.each([
    filled('range(9)', 'range(i)'),
    filled('range(1, 9)', 'range(4)'),
    filled('range(0, 9, 2)', 'range(4)'),
    filled('range(len(x) - 1)', 'range(4)'),
    lines(CURVE, 'y = x*x - np.mean(x)', 'plt.plot(x, y)'),
    inMatlab('3:length(x)', 'x(i)^2 + y(j)'),
    inMatlab('1:length(x)', 'x(i)^2 + x(j)'),
  ])('%j is refused', (text) => expect(() => parseFormula(text)).toThrow(/grid/))

  test('a size that cannot be checked gets a note', () => {
    const { value, notes } = pasted(filled('range(int(9.5))', 'range(4)'))
    expect([value, notes]).toEqual([7, [expect.stringContaining('could not be checked')]])
  })
})

test.each([
  ['#include <math.h>\ndouble g(x, y)\ndouble x, y;\n{ return x*y; }', 6],
  ['EXPORT double CALL g(double x, double y) { return x*y; }', 6],
  ['double g(Body *b) { return b[0].qx*b[1].qx + b[0].qy*b[1].qy; }', 23],
  ['struct S { double qx, qy, px, py; };\ndouble g(S s) { return s.qx*s.qy; }', 6],
  ['double k[1] = {3};\nvoid *p = &k;\ndouble g(double x) { return x*((double *) p)[0]; }', 6],
  ['complex*16 function v(x)\ncomplex*16 x\nv = x**3 - x\nend', 6],
  ['real function g(x, y)\ncomplex :: z\nz = x + (0., 1.)*y\ng = z*conjg(z)\nend', 13],
  ['def g(u, v):\n  U, W = np.meshgrid(u, v)\n  return U*U*W*W', 36],
])('%j is %d', (text, value) => expect(pasted(text).value).toBe(value))

test('a function that is handed to another, or that draws what it returns, is still the potential', () => {
  const handed =
    'double f(double x) { return x*x*x; }\ndouble slope(double x) { return 3*x*x; }\nvoid walk(double f(double), int n) { f(n); }'
  expect(pasted(handed).value).toBe(8)
  expect(pasted('function U = pair(r)\nU = r.^3;\nplot(r, U)\ngrid on\nend').value).toBe(8)
  expect(pasted('function U = pair(a, r)\nU = a*r.^3;\nplot(r, U)\naxis([0 max(r) min(U) max(U)])\nend').value).toBe(8)
})

test('a function that is called with several settings says that it has the first', () => {
  const called = (...depths) => lines(def('V', 'depth*x**2', 'x, depth'), ...depths.map((depth) => `V(0.5, ${depth})`))
  expect(pasted(called(3, 5)).notes).toContain(
    'The code calls V with several values of depth, and this reads its first call alone.',
  )
  expect(pasted(called(3, 3)).notes).toEqual([])
})

describe('a script that lays out its own samples', () => {
  const laidOut = (...body) =>
    lines('import numpy as np', 'h = 0.01', 'x = np.zeros(9000)', 'V = np.zeros(9000)', ...body, 'plt.plot(x, V)')
  test.each([
    laidOut('for i in range(9000):', '  x[i] = 1 + i*h', 'V = x**3'),
    laidOut('for i in range(9000):', '  x[i] = 1 + i*h', '  V[i] = x[i]**3'),
    laidOut('for i in range(9000):', '  x[i] = 1 + i*h', '  V[i] += x[i]**3'),
    laidOut('k = 0', 'for r in np.arange(0, 90, h):', '  x[k] = r', '  V[k] = r**3', '  k += 1'),
  ])('%j is read for one point', (text) => expect(pasted(text).value).toBe(8))

  test.each([
    laidOut('for i in range(9000):', '  x[i] = 1 + i*h', '  V[i] = x[i]**3 + i'),
    laidOut('for i in range(9000):', '  x[i] = 1 + i*h', '  V[i] = x[i]**3 + V[i-1]'),
  ])('%j is refused', (text) => expect(() => parseFormula(text)).toThrow())
})

test.each([
  ['a total among its parts', lines('def pair(x):', '  ER = x*x', '  total = ER*x', '  return ER, total')],
  ['an angle beside its settings', def('V', 'potparams[0]*phi**3', 'phi, potparams')],
  ['a distance beside its cut-off', def('V', 'd**3*cutoff', 'd, cutoff')],
  ['a potential within the energy', lines(def('potential', 'u**3', 'u'), def('energy', 'u*u + potential(u)', 'u'))],
])('%s is taken', (_, text) => expect(pasted(text).value).toBe(8))

describe('a script with several versions of its potential', () => {
  const SWEEP = lines(CURVE, 'for k in [4, 1, 2]:', '  V = x**2*k', '  plt.plot(x, V)')
  const REDRAWN = lines(CURVE, 'V = x**4', 'plt.plot(x, V)', 'V = x*x + 1', 'plt.plot(x, V)')

  test('is read as it is first drawn, with the constant as a slider', () => {
    expect(pasted(SWEEP)).toMatchObject({ value: 16, defaults: { k: 4 } })
    expect(pasted(REDRAWN).value).toBe(16)
  })

  test.each([
    [SWEEP, /several versions of V/],
    [REDRAWN, /several versions of V/],
    [lines(def('V', QUARTIC), def('V', 'x*x + 1')), /several versions of V.*line 3/],
    [lines(def('V', 'k*x*x'), 'for k in [1, 2]:', '  pass'), /changes the value of k/],
    [lines(def('V', 'k*x*x', 'x, k=1'), 'V(0, 5)'), /k has the value that the code passes/],
  ])('a link to %j says which it has', (text, note) => expect(parseFormula(text).notes.join()).toMatch(note))
})

test.each([
  ['handed to a solver', 'best = minimize(lambda v: v[0]**4, [1])'],
  ['kept in a dictionary', "models = {\n'quartic': lambda u: np.power(u, 4)}"],
  ['drawn as a sum', lines(CURVE, 'a = x**3', 'b = 4*x', 'plt.plot(x, a + b)')],
  [
    'inside a routine that solves it',
    'def fit(k):\n  def error(p):\n    return k*p[0]**2\n  return minimize(error, [1]).x\nfit(4)',
  ],
  ['that a factory returns in a list', 'make <- function(k = 4) list(fn = function(x) k*x^2, gr = function(x) 2*k*x)'],
  ['before it is defined anew', lines(def('f', QUARTIC), 'print(f(1))', def('f', 'x*x + 1'))],
  ['with a constant from a control', lines("k = st.slider('k', value=4)", def('V', 'k*x*x'))],
  ['with an input that is named like a function', 'mu <- function(x) x\nV <- function(x, mu) mu*x^4'],
  ['with a power in angle brackets', 'double V(double x) { return 2*math::pow<3>(x); }'],
  ['with a default from a dictionary', def('V', "params.get('k', 4)*x*x", 'x, params')],
  [
    'in a function that only draws',
    'function potential(k)\n[X, Y] = meshgrid(0:9);\nphi = k*X.^2.*(Y + 1);\nsurf(X, Y, phi)\ncolorbar',
  ],
  [
    'that sums a loss over data',
    lines(
      def('loss', '(u - c)**2', 'u, c'),
      'w, b = np.meshgrid(ws, bs)',
      'mse = loss(w, 2) + loss(b, -1)',
      'plt.contour(w, b, mse)',
    ),
  ],
  ['given to JuMP', 'using JuMP\nm = Model()\n@variable(m, x)\n@NLobjective(m, Min, x^4)'],
  ['asked of a tuner', "def objective(trial):\n  x = trial.suggest_float('x', 0, 1)\n  return x**4"],
  ['quoted in R', "f <- expression(x^4)\nD(f, 'x')"],
  [
    'of an object’s state',
    'class P:\n  def __init__(self):\n    self.x = 1\n  def potential(self):\n    return self.x**4',
  ],
  ['in a class, with no self', 'class P:\n  def well(u):\n    return u**4'],
  ['with a helper that was left behind', 'double V(double x) { return square(square(x)); }'],
  ['with spelt-out numbers', 'function v(x)\nuse constants\nreal*8 v, x\nv = two*x**3\nend'],
  [
    'with MATLAB’s options',
    "function U = w(x, varargin)\np = inputParser;\naddParameter(p, 'k', 4);\nparse(p, varargin{:});\nU = x^2*p.Results.k;\nend",
  ],
  ['with a call that is never reached', lines(def('V', 'k*x*x', 'x, k'), 'for s in unknown():', '  V(s, 4)')],
  ['with what a solver passes on', lines('def V(p, *c):', '  return p[0]**2*c[0]', 'fmin(V, [1], (4,))')],
  [
    'with the nearest of some points',
    'def V(x):\n  d = np.inf\n  for c in [-2, 9]:\n    d = min(d, abs(x - c))\n  return d*d',
  ],
  ['with a guarded power', def('V', 'np.power(x, 4, out=np.zeros_like(x), where=x != 0)')],
  ['of one number beside data', 'z <- c(2, 2, 2, 2, 6)\nsse <- function(m) sum((z - m)^2)'],
  ['in Julia that looks like MATLAB', '# A well\nA = [1.0 0.0;\n  0.0 1.0]\nk = A[1]\nV = u -> k*u^4\n'],
])('a potential %s', (_, text) => expect(pasted(text).value).toBe(16))

test('the input that the program scans is the variable', () => {
  const text = lines(def('g', 'c*c*size**s', 'c, size, s'), 'for n in range(20):', '  g(1, 3, n)')
  expect(pasted(text).variables).toEqual(['s'])
})

test('a complex number in a Python program is refused, and is no slider j', () => {
  expect(() => parseFormula(def('V', 'abs(x + 1j*y)', 'x, y'))).toThrow(/Complex/)
  expect(pasted('x, y = np.mgrid[0:1:50j, 0:1:50j]\nZ = x*y').value).toBe(6)
})
