import { expect, test } from 'vitest'
import { compileFormula } from '../../../input/compile'
import { parseFormula } from '../../../input/parse'

const [x, y] = [0.7, -1.3]
const inFunction = (body: string): string => `function E = f(x, y)\n${body}\nend`

test.each([
  ['a script’s variable hides no built-in', `sum = [5 6];\n${inFunction('E = sum(2)*x + y;')}`, 2 * x + y],
  ['a function starts its own array', `v = [1 2 3];\n${inFunction('v(1) = x;\nE = sum(v) + y;')}`, x + y],
  ['a handle keeps the values that it saw', 'k = 2;\nf = @(x, y) k*x + pi*y;\nk = 5; pi = 3;', 2 * x + Math.PI * y],
  [
    'a nested function shares variables',
    inFunction('k = 1;\nbump(x);\nE = k*y;\nfunction bump(x)\nk = k + x;\nend'),
    (1 + x) * y,
  ],
  ['a function with no inputs is a script', 'function demo\nk = 3;\nV = @(x, y) k*x + y;\nend', 3 * x + y],
  ['a script stops at return', 'V = @(x, y) x + y;\nreturn\nV = @(x, y) x - y;', x + y],
  ['a solver is handed the function', 'p = fminsearch(@(q) q(1)*q(2), [0 0]);', x * y],
  ['a symbolic function is defined', 'syms f(x, y)\nf(x, y) = x^2*y;', x * x * y],
  ['a symbolic script goes on to analyse', 'syms x y\nz = x*y^2;\ng = diff(z, x);\nz1 = subs(z, x, 1)', x * y * y],
  [
    'arguments has defaults',
    'function E = f(x, y, o)\narguments\nx\ny\no.k (1,1) double = 3\nend\nE = o.k*x + y;\nend',
    3 * x + y,
  ],
  ['arguments gives the shape', 'function E = f(x)\narguments\nx (:,1)\nend\nE = [1 2]*x;\nend', x + 2 * y],
  ['size(x, 1) counts a column', 'function E = f(x)\nE = 0;\nfor n = 1:size(x, 1), E = E + n*x(n); end', x + 2 * y],
  [
    'nargin leaves a needed input a slider',
    'function E = f(x, a, b)\nif nargin < 3, b = 5; end\nE = a*x(1) + b*x(2);',
    x + 5 * y,
  ],
])('%s', (_, text, value) => expect(compileFormula(text).value(Float64Array.of(x, y))).toBeCloseTo(value, 12))

test('a row of samples that is plotted against is the variable', () => {
  const text = 'r = linspace(1, 3);\nD = 2;\nV = D./r.^6;\nplot(r, V)'
  expect(parseFormula(text)).toMatchObject({ variables: ['r'], parameters: ['D'] })
})

test('the length of the vector is no slider', () => {
  expect(parseFormula('function E = f(x)\nn = numel(x);\nE = n + sum(x.^2);').parameters).toEqual([])
})

test('the potential has no value behind an infinite wall', () => {
  const { value } = compileFormula(inFunction('E = x*y;\nif x < 0, E = Inf; end'))
  expect([value(Float64Array.of(2, 3)), value(Float64Array.of(-2, 3))]).toEqual([6, NaN])
})

test.each([
  ['E = 2^-x^2 + y;', /Line 2.*Put in brackets/],
  ['E = x + i*y;', /Line 2.*complex/],
  ['E = x*y + randn;', /Line 2.*randn/],
  ["E = sum([x y], 2, 'omitnan');", /Line 2.*2 arguments at most/],
  ['[E, n] = max([x y]);', /Line 2.*2 results/],
  ['E = norm([x y; 1 2]);', /Line 2.*fro/],
  ['E = int32(3)*x*y;', /Line 2.*int32/],
  ['E = mod(x, 2) + y;', /Line 2.*fixed number/],
  ['m = [true true];\nm(2) = 5;\nE = m*[x; y];', /Line 3.*truth values/],
  ['E = numel(x(x > 0))*y;', /Line 2.*Picking entries/],
  ['E = length(c)*x*y;', /Line 2.*c has no value/],
  ["k = 2;\neval('k = 3');\nE = k*x*y;", /Line 3.*eval/],
  ['k = 2;\ntry\nk = 3;\ncatch\nend\nE = k*x*y;', /Line 3/],
  ['k = 0;\ndo\nk = k + 1;\nuntil k > 3\nE = k*x*y;', /Line 3/],
  ['persistent n\nif isempty(n), n = 0; end\nn = n + 1;\nE = n*x*y;', /Line 2.*from call to call/],
])('%j is refused', (body, cause) => expect(() => parseFormula(inFunction(body))).toThrow(cause))

test.each(['Z = Z.*min(Z(:));', 'Z = Z/numel(X);', 'Z = Z - X(1, 1);'])('%j is refused on a grid', (line) => {
  expect(() => parseFormula(`[X, Y] = meshgrid(-1:0.1:1);\nZ = X.*Y;\n${line}`)).toThrow(/Line 3.*grid/)
})
