import fc from 'fast-check'
import katex from 'katex'
import { expect, test } from 'vitest'
import pasted from '../../test-data/pasted.json'
import c from '../../test-data/programs/c.json'
import fortran from '../../test-data/programs/fortran.json'
import julia from '../../test-data/programs/julia.json'
import matlab from '../../test-data/programs/matlab.json'
import mixed from '../../test-data/programs/mixed.json'
import python from '../../test-data/programs/python.json'
import r from '../../test-data/programs/r.json'
import { FormulaError } from '../expression/error'
import { formulaToLatex } from '../expression/latex'
import { compileFormula } from '../input/compile'
import { parseFormula } from '../input/parse'
import { readProgram } from './read'

const PROGRAMS = Object.entries({ python, matlab, julia, c, fortran, r, mixed }).flatMap(([language, rows]) =>
  rows.map((row) => ({ ...row, language })),
)

function expectValue(text, at, value, parameters?, entry?) {
  const energy = compileFormula(text, parameters, entry)
  expect(energy.dimension).toBe(at.length)
  expect(Math.abs(energy.value(Float64Array.from(at)) - value)).toBeLessThan(1e-9 * (1 + Math.abs(value)))
}
const notesOf = (text) => parseFormula(text).notes.join(' ')

test.each(PROGRAMS)('$language: $name', ({ text, at, value }) => {
  expectValue(text, at, value)
  for (const line of formulaToLatex(parseFormula(text)))
    katex.renderToString(line, { strict: false, maxExpand: Infinity })
})

test.each(pasted)('$kind: $text', ({ text, at, value, kind }) => {
  if (kind.includes('flattened')) expect(() => parseFormula(text)).toThrow(/powers seem to have been lost/)
  else expectValue(text, at, value)
})

const [x, y] = [0.7, -0.4]

test.each([
  [
    String.raw`A = (2, -3)
a = (1, 0.5)
\sum_{i=1}^{2} A_i e^{-(x-a_i)^2} + y`,
    2 * Math.exp(-0.09) - 3 * Math.exp(-0.04) + y,
  ],
  [String.raw`\sum_{i=1}^{n-1} 100(x_{i+1}-x_i^2)^2+(1-x_i)^2`, 100 * (y - x * x) ** 2 + (1 - x) ** 2],
  [String.raw`\prod_{k=1}^3 (x+k) + {y \over 2}`, 1.7 * 2.7 * 3.7 - 0.2],
  [
    String.raw`y + \begin{cases} \sqrt{-x} & \text{if } x < 0 \\ x^2, & 0 \le x < 1 \\ 1 & \text{otherwise} \end{cases}`,
    y + x * x,
  ],
  [String.raw`\sin(30^\circ) x + y^{1/3}`, x / 2 + Math.cbrt(y)],
  ['where(y > 0, log(y), 2) + IF(x<1, x, 0)', 2 + x],
  ['np.sin(x) + 2y', Math.sin(x) + 2 * y],
  ['np.exp(-xy)', Math.exp(-x * y)],
  [String.raw`\sum_{i=1}^{2} x_i^2 + 3\sum_{i=1}^{2} i x_i`, x * x + y * y + 3 * (x + 2 * y)],
  [String.raw`\sum_{i=1}^{2} x_i^2 - \prod_{i=1}^{2} \cos(x_i) + 1`, x * x + y * y - Math.cos(x) * Math.cos(y) + 1],
  [String.raw`\sum_{i=1}^{2} x_i + \sum_{j=1}^{i} x_j`, 3 * x + 2 * y],
  [String.raw`\frac{1}{2}\sum_{i=1}^{2} x_i^4 - 16x_i^2`, (x ** 4 + y ** 4) / 2 - 8 * (x * x + y * y)],
  [String.raw`\sum_{i=1}^{2}\sum_{j=1}^{2} x_i x_j + j x_j`, (x + y) ** 2 + 2 * (x + 2 * y)],
  ['sum_{i=1}^{2} i x_i', x + 2 * y],
  ['np.sum((x - 1)**2)', 0.09 + 1.96],
  ['def f(x, y):\n    a = np.zeros(2)\n    b = a\n    b[0] = x\n    return a[0] + y', x + y],
  ['def f(x, y):\n    if x > 1:\n        return np.log(x - 1)\n    return x*y', x * y],
  ['double f(double x, double y) { return 1/2*x + 7/2*y; }', 3 * y],
  ['f(x, y) = 1/2x + 2^2y\nusing Plots', 1 / (2 * x) + 2 ** (2 * y)],
  ['f = @(x,y) 2^3^2*x + y', 64 * x + y],
  ['f <- function(p) sum(p[-1]) + -2^2*p[1]', y - 4 * x],
])('%j', (text, value) => expectValue(text, [x, y], value))

const wells = (u, v) => 2 * (u - 1) ** 2 + 3 * (u - 2) ** 2 + 4 * (u - 3) ** 2 + 3 * v

test.each([
  [
    'a scale comes before the vector',
    'def U(k, x):\n    return k*torch.sum((x - x.new_tensor([1., 2.]))**2)',
    0.09 + 5.76,
  ],
  ['settings come before the vector', 'def U(params, w):\n    return params[0]*w[0] + w[1]', x + y],
  ['an unused pointer comes first', 'double f(void *ctx, double *w) { return w[0]*w[1]; }', x * y],
  ['the vector is not the input called x', 'def loss(p, x):\n    return (p[0]*x - p[1])**2', (x - y) ** 2],
  [
    'constants would fit a vector by chance',
    'def f(u, v):\n    return np.sum(np.array([2, 3, 4])*(u - np.array([1, 2, 3]))**2 + v)',
    wells(x, y),
  ],
  [
    'derivatives follow the potential',
    'class W:\n    def potential(self, x, y): return x*y\n    def ddpotential(self, x, y): return x + y',
    x * y,
  ],
  ['*args holds the variables', 'def f(*args):\n    u, v = args\n    return u - v', x - y],
  ['**kwargs has defaults', "def f(x, y, **kwargs):\n    return kwargs.get('k', 3)*x + y", 3 * x + y],
  [
    'a dictionary is spread by name',
    "def g(u, a, b):\n    return a*u - b\ndef f(x, y):\n    return g(x, **{'b': y, 'a': 2})",
    2 * x - y,
  ],
  ['a function with no inputs makes it', 'def make():\n    def V(x, y):\n        return x/y\n    return V', x / y],
  [
    'an unknown class carries the results',
    'def f(x, y):\n    return ModelOutput(forces=autograd(x), energy=x*y)',
    x * y,
  ],
  ['the length is an input', 'function f(x, n)\n  sum(i*x[i] for i in 1:n)\nend', x + 2 * y],
  [
    'the length is in a header',
    'double f(double *x) { double s = 0; for (int i = 0; i < NDIM; i++) s += x[i]; return s/NDIM; }',
    (x + y) / 2,
  ],
  ['the variables are pages of a grid', 'function v = f(g)\nv = g(:,:,1).*g(:,:,2);\nend', x * y],
  [
    'text asks for something else',
    "function v = f(x)\nif strcmp(x, 'info')\nv = 0;\nelse\nv = x(1)-x(2);\nend\nend",
    x - y,
  ],
  [
    'types are computed',
    'function (::Well)(x)\n  T = eltype(x)\n  zero(T) + T(2)*x[1] + convert(T, 3)*x[2]\nend',
    2 * x + 3 * y,
  ],
  [
    'the formula is in quotes',
    'class W(Base):\n    def __init__(self):\n        text = "x**2 - y"\n        self.bind(text)',
    x * x - y,
  ],
  ['Vx is the potential', 'def Vx(x, y):\n    return x*y\ndef dVdx(x, y):\n    return y', x * y],
  ['a gradient has no telling name', 'g1 <- function(x) x[1]*x[2]\ng2 <- function(x) c(x[2], x[1])', x * y],
  ['a module has a name of its own', 'def f(x, y):\n    return B.exp(x) + y', Math.exp(x) + y],
  [
    'a guard asks if they are finite',
    'def f(x):\n    if not np.all(np.isfinite(x)):\n        return np.nan\n    return x[0]*x[1]',
    x * y,
  ],
  ['a script ends by setting its axes', '[x, y] = meshgrid(-1:0.1:1);\np = x.*y;\nsurf(x, y, p)\nzlim([0, 1])', x * y],
  ['one method calls another', 'function g(a, b)\n  a - b\nend\nfunction g(q)\n  g(q...)\nend', x - y],
  [
    'the preprocessor chooses',
    '#if !defined(SQ)\n#define SQ(u) ((u)*(u))\n#endif\ndouble f(double x, double y) {\n#ifdef TILT\nx += 1;\n#else\ny += 1;\n#endif\nreturn SQ(x) + y; }',
    x * x + y + 1,
  ],
  [
    'the sum is an accumulate',
    'double f(std::vector<double> v) { return std::accumulate(v.begin(), v.end(), 1.0, [](double s, double u) { return s + u*u; }); }',
    1 + x * x + y * y,
  ],
  [
    'a rule follows the formula',
    String.raw`f(x) = w_1 + \sum_{i=1}^{n} i w_i^2 \quad \text{where } w_i = 2x_i`,
    2 * x + 4 * x * x + 8 * y * y,
  ],
  [
    'one field of an object cannot be worked out',
    "class W:\n    def __init__(self):\n        self.k = 3\n        self.label = 'k={}'.format(3)\n    def energy(self, x, y):\n        return self.k*x + y",
    3 * x + y,
  ],
  [
    'the length is a setting of the object',
    'class W:\n    def __init__(self, dims):\n        self.dims = dims\n    def __call__(self, x):\n        return sum(x[i] for i in range(self.dims))',
    x + y,
  ],
  [
    'a flag follows a vector called params',
    'real function g(params, ok)\nreal :: params(:)\nlogical :: ok, seen\nseen = ok\ng = params(1)*params(2)\nend function',
    x * y,
  ],
  [
    'a gradient routine gives the value too',
    'double term(double x, double y) { return x*y; }\nvoid gradient(const double *p, double &value) { value = 2*term(p[0], p[1]); }',
    2 * x * y,
  ],
  [
    'sizeof counts an array',
    'double f(double x, double y) { double A[] = {1, 2, 3}; return x*(sizeof A / sizeof *A) + y*(sizeof(A)/sizeof(A[0])); }',
    3 * (x + y),
  ],
  [
    'it is piecewise',
    'def f(x, y):\n    return np.piecewise(x, [x < 0, x > 1], [lambda u: -u, 5, lambda u: u*u]) + y',
    x * x + y,
  ],
  ['a rule looks ahead', 'd_i = x_{i+1} - x_i\nd_1^2 + x_1', (y - x) ** 2 + x],
  ['each equation has its own dollars', '$$ g(u) = u^2. $$\n$$ f(x, y) = g(x) + y $$', x * x + y],
  ['constants are given as a tuple', 'f(x, y) = a x + b y,\n(a, b) = (2, -5)', 2 * x - 5 * y],
])('it finds the variables when %s', (_, text, value) => expectValue(text, [x, y], value))

test('a branch that is undefined where it is not taken leaves the derivatives alone', () => {
  const gradient = new Float64Array(2)
  compileFormula('np.where(x > 1, np.sqrt(x - 1), x**2) + y').gradient(Float64Array.of(x, y), gradient)
  expect([...gradient]).toEqual([1.4, 1])
})

test('constants and defaults are sliders at their own values, unless they steer the program', () => {
  const text = 'K = 2.5\nN = 3\ndef f(x, y, tilt=-0.1):\n    return sum(K*x**i for i in range(N)) + tilt*y'
  const { parameters, defaults } = parseFormula(text)
  expect(parameters).toEqual(['K', 'tilt'])
  expect(defaults).toMatchObject({ K: 2.5, tilt: -0.1 })
  expectValue(text, [x, y], 1 + x + x * x - 0.1 * y, { K: 1 })
})

test('a parameter can be given as the text spells it, and a method by its own name', () => {
  const text = 'class W:\n    def potential(self, x, y): return x\n    def bias(self, x, y): return mu*x + k1*y'
  expectValue(text, [x, y], 2 * x + 3 * y, { mu: 2, k1: 3 }, 'bias')
})

test('of several functions, one can be picked', () => {
  const text = 'def bowl(x, y):\n    return x*x + y*y\ndef ridge(x, y):\n    return x*x - y*y'
  expect(parseFormula(text).entries).toEqual(['ridge', 'bowl'])
  expect(notesOf(text)).toMatch(/reads ridge.*bowl/)
  expectValue(text, [x, y], x * x + y * y, {}, 'bowl')
})

test.each([
  ['def f(x, y):\n    return x**2', /does not depend on y/],
  ['def f(x, y):\n    return 3.0', /comes out constant/],
  ['def f(x, y):\n    plt.plot(x)\n    return x*y', /Line 2 was left out/],
  ['def f(x, y):\n    return k*x*y', /no value for k/],
  ['def f(x, y):\n    return x^2 + y', /\^ is read as a power/],
  ['def f(x, y):\n    u = x**2\n    + y**2\n    return u + y', /Line 3 was left out/],
  ['double f(double x, double y) { return 1/2*x*x + x*y; }', /1\/2 divides whole numbers/],
  ['double f(double x, double y) {\n#ifdef TILT\nx += 1;\n#endif\nreturn x*y; }', /TILT is not defined here/],
  ['def f(phi, a, b):\n    return a*phi**2 + b*phi**4', /a is read as a variable/],
  ['V(x) = x^2 + y^2', /y is not among the inputs of V/],
  ['def f(r, cutoff):\n    return r**4 - r', /f does not use cutoff/],
  ['def f(x):\n    return np.sum(np.exp(-(x - np.array([1, 2, 4]))**2))', /vector of 3, though one number/],
  ['def f(x, n):\n    return sum(x[i]**2 for i in range(n))', /n, so it is read as the number of variables/],
  ["force = CustomExternalForce('k*x^2+y^2')\nforce.addGlobalParameter('k', 5)", /Only the formula in quotes/],
  ['plot the x^2 + y^2', /“the”/],
  ['𝑥2 + 𝑥𝑦 + 𝑦^2', /x\^2/],
  ['=-x^2+y', /spreadsheet/],
])('%j is read with a warning', (text, warning) => expect(notesOf(text)).toMatch(warning))

test.each([
  ['def f(x, y):\n    u = scipy.special.j0(x)\n    return u + y', /Line 2.*“j0” is not supported/],
  ['def f(x, y):\n    while x > 1:\n        x = x/2\n    return x + y', /Line 2.*fixed number/],
  ['def f(x, y):\n    return np.array([x, y, x])', /a potential is one number/],
  ['def f(x, y):\n    return sum(x*i for i in range(10**9))', /limit/],
  ['def f(x, y):\n    return sum(x*i*j for i in range(9000) for j in range(9000))', /too large/],
  ['def f(x, y):\n    return f(x, y)', /nested/],
  ['def f(x, y):\n    return np.zeros((9999, 9999))[0, 0]', /limit/],
  ['def f(x, y):\n    for k in itertools.count(): k = k\n    return k*x*y', /Line 2/],
  ['function v(x, y)\nreal :: x, y, t(2)\nwhere (t >= 0) t = x*y\nv = sum(t)\nend function', /Line 3/],
  ['def f(x, y):\n    return sum(x**i*y for i in range(order))', /order, which has no value/],
  ['e = "x^2"\ne += "+y^2"\nforce = mm.CustomExternalForce(e)', /Line 2/],
  ['double f(std::vector<double> v) { return std::accumulate(v.rbegin(), v.rend(), 0.0); }', /Line 1/],
  ['double f(std::vector<double> v) { return std::accumulate(v.begin(), v.end(), 0); }', /rounds each sum/],
  ['w_i = w_{i+1} + \\sum_{j=1}^{900} x_j x_i\nw_1', /too large/],
  [
    'class W:\n    def __init__(self):\n        self.k = load()\n    def energy(self, x, y):\n        return self.k*x*y',
    /Line 3/,
  ],
  ['w_i = w_{i+1} + x\nw_1 + y', /too large|limit/],
  ['a = b = 2', /second equals sign/],
])('%j is refused', (text, cause) => expect(() => parseFormula(text)).toThrow(cause))

test('a chain too long for any stack is refused, in the second look too', () => {
  const text = `def f(x, y):\n    return x${'.T'.repeat(50_000)}`
  const read = () => readProgram(text, { language: 'Python', isStructured: true }, {})
  expect(read).toThrow(FormulaError)
  expect(read).toThrow(/nested too deeply/)
})

test('a damaged program gives a formula or a message with a place', () => {
  const scraps = [
    '',
    '(',
    ')',
    '[',
    ']',
    '{',
    '}',
    '\n',
    ',',
    '=',
    ':',
    'end',
    ' if ',
    'x',
    '0',
    '-',
    '.',
    "'",
    '*',
    ';',
  ]
  const damaged = fc
    .tuple(
      fc.constantFrom(...PROGRAMS),
      fc.array(fc.tuple(fc.nat(999), fc.nat(12), fc.constantFrom(...scraps)), { minLength: 1, maxLength: 3 }),
    )
    .map(([{ text }, edits]) =>
      edits.reduce((soFar, [place, cut, scrap]) => {
        const at = Math.floor((place / 1000) * soFar.length)
        return soFar.slice(0, at) + scrap + soFar.slice(at + cut)
      }, text),
    )
  const property = fc.property(damaged, (text) => {
    try {
      expect(compileFormula(text).dimension).toBeGreaterThan(1)
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error
      expect(error.message.replace(/“.*”/g, '')).not.toMatch(/\bundefined\.|NaN|\[object/)
      expect(error.span.start).toBeLessThanOrEqual(error.span.end)
    }
  })
  fc.assert(property, { numRuns: 2500 })
})
