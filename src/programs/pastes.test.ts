import { expect, test } from 'vitest'
import { compileFormula } from '../input/compile'
import { parseFormula } from '../input/parse'

const valueAt = (text, at) => compileFormula(text).value(Float64Array.from(at))
const GRID = 'x = np.linspace(0, 1, 99)\ny = np.linspace(0, 1, 99)\nZ = np.zeros((99, 99))\n'
const LOOPS = 'for i in range(99):\n    for j in range(99):\n        '
const WALK = 'def walk(x, y):\n    return x if bowl(x, y) < np.random.rand() else y'

test.each([
  ['beside a sampler', `def bowl(x, y):\n    return x*x + y\n${WALK}`, 7],
  ['beside an identity', 'def bowl(x):\n    return x[0]*x[1]\ndef transform(x):\n    return x', 6],
  ['filled point by point', `${GRID}${LOOPS}u = x[i]**2\n        Z[j][i] = u + y[j]`, 7],
  ['filled from a mesh', `${GRID}X, Y = np.meshgrid(x, y)\n${LOOPS}Z[i, j] = X[i, j]**2 + Y[i, j]`, 7],
  ['sized by a parent class', 'class A(B):\n    def fun(self, x):\n        return sum(x**2)/self.N', 6.5],
  ['in a common block', 'subroutine pot\nimplicit real*8(a-z)\ncommon /c/ x, y, v\nv = x*x + y\nend', 7],
  [
    'in a module',
    'module m\nreal(8) :: x(2), v\ncontains\nsubroutine energy()\nv = x(1)*x(2)\nend subroutine\nend module',
    6,
  ],
  ['of SymPy’s letters', 'from sympy.abc import x, y\nf = x*x + y\nprint(f)', 7],
  ['that is then differentiated', 'from sympy import *\nx, y = symbols("x y")\nPE = x*y\nDPE = diff(PE, x)', 6],
  ['under a docstring', '"""\n    g(x)\n\nA ridge, x^* = 1\n"""\ng(x) = x[1]*x[2]', 6],
  ['with an old name for float', 'def f(x, y):\n    return np.float(x)*y', 6],
])('a potential %s', (_, text, value) => expect(valueAt(text, [2, 3])).toBeCloseTo(value, 12))

test.each([['Z[i, j] = x[i]*x[j] + y[j]'], ['Z[i, j] = x[i]*y[j] + i'], ['s = s + x[i]\n        Z[i, j] = s*y[j]']])(
  'loops that do %j are not read for one point',
  (body) => {
    expect(() => parseFormula(`s = 0\n${GRID}${LOOPS}${body}`)).toThrow(/Line/)
  },
)

test('what a curve is plotted against is its variable', () => {
  expect(valueAt('r = np.linspace(1, 2, 50)\nk = 3\nV = k*r**2\nplt.plot(r, V)', [2])).toBe(12)
})

test.each([
  'def f(x, y):\n    if x > 0:\n        return x*y\n    return -np.inf',
  'def f(x, y):\n    if x <= 0:\n        return float("inf")\n    return x*y',
  'double f(double x, double y) { if (x <= 0) return -INFINITY; return x*y; }',
  'function f(x::Real, y)\n    x <= 0 && return Inf\n    x*y\nend',
])('%j has no value behind its wall', (text) => {
  expect([valueAt(text, [2, 3]), valueAt(text, [-2, 3])]).toEqual([6, NaN])
  expect(parseFormula(text).notes.join()).toMatch(/infinite/)
})

const DATA = 'x = np.array([1., 2.])\ny = np.array([3., 5.])\n'

test.each([
  [`${DATA}def loss(w, x, y):\n    return np.sum((w[0]*x + w[1] - y)**2)`, ['w']],
  [`${DATA}def cost(x, y, m, c):\n    return np.sum((m*x + c - y)**2)`, ['m', 'c']],
  [`${DATA}def loss(x, y, a):\n    return a*x**2 + y**2`, undefined],
  ['def f(c, r, angle):\n    return c[0]*r**2 + c[1]*np.cos(angle)', ['r', 'angle']],
  ['def lj(distance, rm):\n    return (rm/distance)**12', ['distance']],
])('the likelier variables of %j', (text, names) => expect(parseFormula(text).likelier).toEqual(names))

test('a fit without its data is refused', () => {
  const text = 'def log_likelihood(theta, x, y):\n    return -np.sum((theta[0]*x + theta[1] - y)**2)'
  expect(() => parseFormula(text)).toThrow(/fit to data.*x, y/)
})

test('each name in a chain of assignments is a slider', () => {
  expect(parseFormula('a = b = 2\ndef f(x, y):\n    return a*x*x + b*y*y').defaults).toEqual({ a: 2, b: 2 })
})

test('a sampler that fails leaves no remarks on its inputs', () => {
  const text = 'def bowl(x):\n    return x*x\ndef walk(x, spare):\n    return bowl(x) + np.random.rand()'
  expect(parseFormula(text).notes.join()).not.toMatch(/spare/)
})

test('an entry of a PyTorch array is not read after the array changes', () => {
  const text = 'def f(x, y):\n    v = torch.tensor([x, y, 0.5])\n    s = v[0]\n    v[0] = 5\n    return s*y'
  expect(() => parseFormula(text)).toThrow(/share its memory/)
})

test.each([
  'def f(x, y):\n    return 1./4*x + 2.**y*3.*x',
  'double f(double x, double y) { return 1./4*x + pow(2, y)*3.*x; }',
  'f <- function(x, y) 1./4*x + 2.^y*3.*x',
  'real function f(x, y)\nf = 1./4*x + 2.**y*3.*x\nend',
])('a number may end in a point in %j', (text) => {
  expect(valueAt(text, [2, 3])).toBe(48.5)
  expect(parseFormula(text).notes).toEqual([])
})

test.each([
  [
    'double g(double sigma, double eps, double r) { return eps*pow(sigma/r, 12); }\nint main() { g(3.4, 0.2, 1.1); }',
    ['r'],
  ],
  ['subroutine well(r, p, y)\nreal, intent(in) :: r, p(2)\nreal, intent(out) :: y\ny = p(1)*exp(-p(2)*r)\nend', ['r']],
  ['def mixing(phi, chi):\n    return phi*np.log(phi) + chi*phi*(1 - phi)', ['phi']],
])('the likelier variables of %j are %j, and a note says so', (text, likelier) => {
  expect(parseFormula(text)).toMatchObject({
    likelier,
    notes: expect.arrayContaining([expect.stringMatching(/may be meant as/)]),
  })
})

test('in Julia +a is a new array', () => {
  expect(valueAt('function f(x, y)\na = [x, y]\nw = +a\nw[1] = 0\nsum(a)\nend', [2, 3])).toBe(5)
})

const lines = (...all) => all.join('\n')
const CURVE = 'x = np.linspace(0, 1, 9)'

test.each([
  ['beside its curvature', lines(CURVE, 'v = x**4', 'vx = 4*x**3', 'vxx = 12*x**2')],
  ['beside its force', lines('def V(x): return x**4', 'def F(x): return -4*x**3')],
  ['beside a slope with no telling name', lines('def g(x): return x**4', 'def h(x): return 4*x**3')],
  ['beside its weight', lines('def U(x): return x**4', 'def rho(x): return np.exp(-U(x))')],
  ['beside a tool', lines('def g(x): return x**4', 'def wrap(x): return x - 1')],
  ['beside a move', lines('def g(x): return x**4', 'def update(x): return x - g(x)')],
  ['that a script goes on from', lines(CURVE, 'V = x**4', 'T = 20 - V', 'p = np.sqrt(T)', 'plt.plot(x, V)')],
  ['that is made with its slope', lines('def make():', '  V = lambda r: r**4', '  D = lambda r: r', '  return V, D')],
  ['inside another function', lines('def main():', '  def pot(x): return x**4', '  run(pot)', 'main()')],
  ['inside a constructor', 'struct A <: B\n@fields\nfunction A(k)\nV0(q)::Float64 = k*q^4\nnew(V0)\nend\nend'],
  ['filled by one loop', lines(CURVE, 'V = np.zeros(9)', 'for i in range(9):', '  V[i] = x[i]**4')],
  ['of samples with another name', lines('phi = np.linspace(0, 1, 9)', 'V = phi**4')],
  ['that is only plotted', lines('r = np.arange(1, 2, 0.1)', 'plt.plot(r, r**4)', 'plt.show()')],
  ['that is only drawn', 'curve(x^4, from = 0, to = 1)'],
  ['above a test', lines('import numpy', 'r = numpy.arange(9)', 'V = r**4', 'ax.plot(r, V)', 'if 1 < 0 :', '  pass')],
  ['in a long walk', lines('x = 0', 'for i in range(10**6):', '  u = x*x', '  V = u*u', '  x += np.random.rand()')],
  ['in a table', 'program t\nreal :: r, v\ndo i = 1, 9\nr = 0.1*i\nv = r**4\nprint *, r, v\nend do\nend program'],
  ['in a loop of main', 'int main() { double V; for (double r = 1; r < 3; r += 0.1) { V = pow(r, 4); } }'],
  ['beside a force that is named f', lines('def well(x): return x**4', 'def f(x): return -2*x**3')],
  ['that is appended to a list', lines('Vs = []', 'for x in np.linspace(0, 1, 9):', '  Vs.append(x**4)')],
  [
    'filled piece by piece',
    lines(CURVE, 'for i in range(len(x)):', '  if x[i] < 0: V[i] = 0', '  else: V[i] = x[i]**4'),
  ],
  ['added up with its force', 'def g(x):\n  u = f = 0\n  u += numba.float32(x)**4\n  f -= 4*x**3\n  return u, f'],
])('a potential of one variable %s', (_, text) => expect(valueAt(text, [2])).toBe(16))

test.each([
  ['self.results["energy"]', 'def calculate(self, x):\n  self.results["energy"] = x[0]*x[1]\n  self.results["F"] = x'],
  ['out["F"]', 'def _evaluate(self, x, out):\n  out["F"] = x[0]*x[1]\n  out["G"] = x[0]'],
  ['line 2', 'w = torch.ones(2, requires_grad=True)\nq = w[0]*w[1]\nq.backward()'],
  ['infinite', 'function V = f(x, y)\nV = x.*y;\nV(x < 0) = inf;\nend'],
  ['infinite', 'def f(x, y):\n  return np.where(x > 0, x*y, np.inf)'],
])('a note says %s of %j', (note, text) => {
  expect(valueAt(text, [2, 3])).toBe(6)
  expect(parseFormula(text).notes.join()).toContain(note)
})

test('a mask that is given an infinite value is a wall', () => {
  expect(valueAt('function V = f(x, y)\nV = x.*y;\nV(x < 0) = inf;\nend', [-2, 3])).toBeNaN()
})

test.each([
  ['what it carries from turn to turn', 'k = k*2\n  V = k*x**2'],
  ['two values of its variable', 'k = x\n  x = x + 1\n  V = k*x**2'],
  ['a part of the formula', 'V = x**2\n  V += special(x)'],
])('a formula in a loop is not read with %s', (_, body) => {
  expect(() => parseFormula(`x = k = 1\nfor i in range(10**6):\n  ${body}\n  x = np.random.rand()`)).toThrow(/Line/)
})

test('np.r_ joins numbers and vectors', () => {
  expect(valueAt('def f(x):\n  return np.sum(np.diff(np.r_[0, np.asfarray(x), 7])**2)', [2, 3])).toBe(21)
})

test.each([
  'double f(double *x) { return x[0]*x[0]; }',
  'def f(x):\n  return np.sum(x**2)\nminimize(f, [0.5])',
  'def f(x):\n  return np.sum(x**2)\nprint(f(np.array([0.5])))',
  'ndim = 1\ndef f(x):\n  return np.sum(x**2)',
])('one entry is offered as the variable of %j', (text) => {
  const { variables, likelier } = parseFormula(text)
  expect([variables, likelier]).toEqual([['x_0', 'x_1'], ['x_0']])
  expect(parseFormula(text, { picked: likelier })).toMatchObject({ variables: ['x_0'], parameters: [] })
})

test.each([
  ['def f(eta, data):\n  return (eta - data)**2', ['eta']],
  ['double U(double r, double T, double *p) { return T*pow(p[0]/r, p[1]); }', ['r']],
  ['def f(params, distance):\n  return params[0]*np.exp(params[1]*distance)', ['distance']],
])('settings are not the likelier variables of %j', (text, names) => expect(parseFormula(text).likelier).toEqual(names))

test('inputs that are no set of coordinates get a note', () => {
  expect(parseFormula('def f(eta, load):\n  return eta**2*load**2').notes.join()).toMatch(/Each of eta, load/)
})

test('an input for data gets the script’s own', () => {
  const text = 'myData <- c(1, 1, 0, 1, 0)\nf <- function(eta, data) sum((eta - data)^2)'
  expect(parseFormula(text, { picked: ['eta'] })).toMatchObject({
    parameters: [],
    notes: [expect.stringMatching(/myData/)],
  })
})

test('a loop over some of the samples is not read for one point', () => {
  expect(() => parseFormula(lines(CURVE, 'V = np.ones(9)', 'for i in range(3):', '  V[i] = x[i]**4'))).toThrow(/Line/)
})

test('a sine after a cosine is not taken for its force', () => {
  expect(parseFormula('def g(x): return np.cos(x)\ndef h(x): return np.sin(x)').entries[0]).toBe('h')
})
