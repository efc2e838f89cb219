import { expect, test } from 'vitest'
import { compileFormula } from '../../../input/compile'
import { parseFormula } from '../../../input/parse'

const [x, y] = [0.7, -1.3]

const inFunction = (body: string): string => `real(8) function f(x, y)\n${body}\nend`
const cards = (...lines: string[]): string => lines.map((line) => `      ${line}`).join('\n')

test.each([
  [
    'an input that is rescaled in place',
    'subroutine pot(x, y, v)\nreal*8 x, y, v\nx = x/2\nv = x**2 + y\nend',
    x ** 2 / 4 + y,
  ],
  [
    'a size that is passed in, and an energy after its forces',
    'subroutine well(n, q, g, etot)\nreal*8 q(n), g(n), etot\netot = sum(q**2)/n\ng = 2*q/n\nend',
    (x * x + y * y) / 2,
  ],
  [
    'a batch of points',
    'subroutine p(m, n, x, f)\nreal(8) f(n), x(m, n)\ndo j = 1, n\nf(j) = x(1, j)**2 - x(2, j)\nend do\nend',
    x * x - y,
  ],
  ['a loop with no header', 'v = 0\ndo i = 1, 2\nv = v + 0.5d0*x(i)**2\nend do', (x * x + y * y) / 2],
  ['a function with plain declarations', 'function v(x, y)\nreal x, y, v\nv = x*y\nend', x * y],
  [
    'block data, under other names',
    `${inFunction('common /c/ a, b\nf = a*x + b*y')}\nblock data\ncommon /c/ b, a\ndata b, a /2., 3./\nend`,
    2 * x + 3 * y,
  ],
  [
    'a set-up that nothing calls',
    `module m\nreal a\ncontains\nsubroutine init\na = 3\nend subroutine\n${inFunction('f = a*x + y')}\nend module`,
    3 * x + y,
  ],
  [
    'a set-up that the potential calls, once',
    `module m\nreal :: a = 6\nlogical :: first = .true.\ncontains\nsubroutine init\na = a/2\nend subroutine
    ${inFunction('if (first) call init\nfirst = .false.\nf = a*x + y')}\nend module`,
    3 * x + y,
  ],
  [
    'a structure that the main program fills',
    `module m\ntype params\nreal :: a = 2, b = 3\nend type\ncontains\nfunction v(x, y, p)\ntype(params) p
    v = p%a*x + p%b*y\nend function\nend module\nprogram q\nuse m\ntype(params) p\np%a = 5\nprint *, v(1., 2., p)\nend`,
    5 * x + 3 * y,
  ],
  ['a main program that reads its point', 'program p\nimplicit none\nreal x, y, v\nread *, x, y\nv = x*y\nend', x * y],
  [
    'a constant that asks for its own shape',
    inFunction('real, parameter :: a(2, 2) = reshape([1, 2, 3, 4], shape(a))\nf = a(1, 2)*x + y'),
    3 * x + y,
  ],
  [
    'numbered cards',
    ['REAL*8 FUNCTION F(X, Y)', 'F = X*Y', 'END'].map((line, n) => `${cards(line).padEnd(72)}POT0001${n}`).join('\n'),
    x * y,
  ],
])('reads %s', (_, text, value) => {
  const energy = compileFormula(text)
  expect(energy.dimension).toBe(2)
  expect(energy.value(Float64Array.of(x, y))).toBeCloseTo(value, 12)
})

test('a cluster has two particles', () => {
  const text = `subroutine pairs(nat, r, energy)\nreal(8) r(3, nat)\nenergy = 0\ndo i = 2, nat
    energy = energy + 1/norm2(r(:, i) - r(:, 1))\nend do\nend`
  expect(parseFormula(text).variables).toHaveLength(6)
})

test.each([
  ['f = sin(x, y)', /Line 2.*1 argument at most/],
  ['f = sum([x, y], weight=2)', /Line 2.*“weight”/],
  ['f = mod(x, 2.0) + y', /Line 2.*depends on a variable/],
  ['k = x\nf = k*y', /Line 2.*whole number/],
  ['k = 100000\nf = k*k*x + y', /Line 3.*overflow/],
  ['real a(2)\na = 1\nf = a(3)*x + y', /Line 4/],
  ['real :: s = 0\ns = s + x\nf = s*y', /Line 2.*from call to call/],
  ['real a(2)\nequivalence (a(1), b)\na = 1\nb = 2\nf = a(1)*x + y', /Line 3.*equivalence/],
  ['real, target :: a\nreal, pointer :: p\na = 1\np => a\np = 2\nf = a*x + y', /Line 5.*Pointers/],
  ['f = abs(sqrt((1., 2.)*x)) + y', /Line 2.*complex/],
  ['f = y\n10 f = f + x\nif (f < 3) goto 10', /Line 4.*only forward/],
  ['f = y\ndo10i=1,3\nf = f + x\n10 continue', /Line 3/],
  ['f = x*y\ngoto10\nf = 0\n10 continue', /Line 3/],
  ['f = x**2\n+ y**2', /Line 3/],
  ['external sin\nf = sin(x) + y', /Line 2.*“sin” is not defined/],
  ['i = 1\nprint *, (i, i = 1, 2)\nf = i*x + y', /Line 3.*counter/],
  ['e = 0\ncall dispersion(x, e)\nf = e + y', /Line 3.*dispersion/],
  [
    'real v(2)\nv = y\nif (btest(1, 0)) call bump(v(2))\nf = x*v(2)\nend\nsubroutine bump(p)\np = p + 1',
    /Line 4.*btest/,
  ],
  ['real*8 a, b\ncommon /c/ a, b\nf = b*x + y\nend\nsubroutine init\ncommon /c/ a, b\nb = 2', /Line 7.*two ways/],
])('refuses %s', (body, message) => {
  expect(() => parseFormula(inFunction(body))).toThrow(message)
})

test.each([
  ['f = 1/2*x + x*y', /1\/2 divides whole numbers/],
  ['k = 2.5\nf = k*x + y', /k is not declared/],
  ['f = x*y + epsilon(1.0)', /double precision/],
  ['a = 2\ni = fetch(a)\nf = a*x + y', /Line 3 was left out, though it may set/],
  ['namelist /data/ a\na = 2\nread (5, nml=data)\nf = a*x + y', /Line 4 was left out, though it may set/],
])('remarks on %s', (body, note) => {
  expect(parseFormula(inFunction(body)).notes.join(' ')).toMatch(note)
})
