import fc from 'fast-check'
import { expect, test } from 'vitest'
import { lines, pasted } from '../../test-data/freshPaste'
import { FormulaError } from '../expression/error'

// Scripts that tabulate a planted formula in x and y, in many layouts. Each is read at (2, 3).

const FORMULAS = [
  ['x*x*x + y', 11],
  ['x*y - 5*y', -9],
  ['(x - y)*x*4', -8],
]

const PYTHON = {
  samples: [
    'np.linspace(-1, 1, N)',
    'np.arange(N)*0.1 - 1',
    '[0.5*k for k in range(N)]',
    'np.linspace(0, 1, N + 1)[1:]',
  ],
  loops: [
    (own, row, at) => [`for ${at} in range(len(${row})):`, `${own} = ${row}[${at}]`],
    (own, row, at) => [`for ${at} in range(N):`, `${own} = ${row}[${at}]`],
    (own, row, at) => [`for ${at}, ${own} in enumerate(${row}):`],
    (own, _, at) => [`for ${at} in range(N):`, `${own} = -1 + ${at}*0.01`],
  ],
  stores: [(f) => `V[i, j] = ${f}`, (f) => `V[j][i] = ${f}`, (f) => `V[i, j] += ${f}`],
  write(samples, [outer, inner], store) {
    const indented = (depth, all) => all.map((line) => '  '.repeat(depth) + line)
    return lines(
      ...['import numpy as np', 'N = 300', `xs = ${samples[0]}`, `ys = ${samples[1]}`, 'V = np.zeros((N, N))'],
      ...[outer[0], ...indented(1, [...outer.slice(1), inner[0]]), ...indented(2, [...inner.slice(1), store])],
      'plt.imshow(V)',
    )
  },
}

const MATLAB = {
  samples: ['linspace(-1, 1, N)', '(1:N)*0.1', "[0.1:0.1:30]'"],
  loops: [
    (own, row, at) => [`for ${at} = 1:numel(${row})`, `${own} = ${row}(${at});`],
    (own, row, at) => [`for ${at} = 1:N`, `${own} = ${row}(${at});`],
    (own, _, at) => [`for ${at} = 1:N`, `${own} = (${at} - 1)/N;`],
  ],
  stores: [(f) => `V(i, j) = ${f};`, (f) => `V(j, i) = V(j, i) + ${f};`],
  write: (samples, loops, store) =>
    lines(
      'clc',
      'N = 300;',
      `xs = ${samples[0]};`,
      `ys = ${samples[1]};`,
      'V = zeros(N, N);',
      ...loops.flat(),
      store,
      'end',
      'end',
      'surf(V)',
    ),
}

const C = {
  samples: [''],
  loops: [
    (own, _, at) => [`for (int ${at} = 0; ${at} < N; ${at}++) {`, `double ${own} = -1 + 2.0*${at}/N;`],
    (own) => [`for (double ${own} = -1; ${own} <= 1; ${own} += 0.001) {`],
  ],
  stores: [(f) => `double V = ${f};\nprintf("%f", V);`],
  write: (_, loops, store) =>
    lines('#include <stdio.h>', 'int main() {', 'int N = 300;', ...loops.flat(), store, '}}}'),
}

function scriptsIn({ samples, loops, stores, write }, formulas) {
  const two = (options) => fc.tuple(fc.constantFrom(...options), fc.constantFrom(...options))
  return fc
    .tuple(two(samples), two(loops), fc.constantFrom(...stores), fc.constantFrom(...formulas))
    .map(([rows, [outer, inner], store, [formula, value]]) => ({
      text: write(rows, [outer('x', 'xs', 'i'), inner('y', 'ys', 'j')], store(formula)),
      value,
    }))
}

const numRuns = Number(process.env.PLANTED ?? 8)

test.each(Object.entries({ PYTHON, MATLAB, C }))('%s: loops over a grid are read as their formula', (_, language) => {
  const property = fc.property(scriptsIn(language, FORMULAS), ({ text, value }) => {
    expect(pasted(text), text).toMatchObject({ value, variables: { length: 2 } })
  })
  fc.assert(property, { numRuns })
})

test.each([
  [PYTHON, ['x*y + i', 'x*y + xs[0]', 'x*y + V[i - 1, j]', 'x*y + xs[j]*xs[i]', 'x*y/len(xs) + ys[i + 1]']],
  [MATLAB, ['x*y + j', 'x*y + xs(1)', 'x*y + V(1, 1)', 'x*y + ys(j - 1)', 'x*y + xs(j)*xs(i)']],
])('a formula that needs other points of the grid is refused, in language %#', (language, formulas) => {
  const reading = { ...language, loops: language.loops.slice(0, 2) }
  const scripts = scriptsIn(
    reading,
    formulas.map((formula) => [formula]),
  )
  fc.assert(
    fc.property(scripts, ({ text }) => void expect(() => pasted(text), text).toThrow(FormulaError)),
    { numRuns },
  )
})

test.each([
  ['by rows', 'clc\na = -7:0.01:7; b = a;\nfor n = 1:length(b)\nU(n, :) = a.^3 + b(n);\nend\nsurf(a, b, U)', 11],
  ['on its counters', 'for x = 1:200\nfor y = 1:200\nU(x, y) = x^3 + y;\nend\nend\nmesh(U)', 11],
  [
    'in three loops',
    'clc\nx = 0:0.1:9; y = x; z = x;\nfor i = 1:91\nfor j = 1:91\nfor k = 1:91\nv(i,j,k) = x(i)*y(j) + z(k);\nend\nend\nend',
    10,
  ],
  ['in lists', 'r = np.arange(900)\nZ = [[u**3 + w for u in r] for w in r]\nplt.imshow(Z)', 11],
  [
    'in Julia’s list',
    'using Plots\nxs = 0:0.001:1\nys = 0:0.001:1\nZ = [x^3 + y for y in ys, x in xs]\nheatmap(Z)',
    11,
  ],
  ['against itself', 'x <- seq(0, 1, 0.1)\nz <- outer(x, x, function(u, w) u^3 + w)', 11],
  [
    'with an inner sum',
    'x = np.arange(9000)\nV = np.zeros(9000)\nfor i in range(9000):\n  for c in [0, 5]:\n    V[i] += (x[i] - c)**2',
    13,
  ],
  [
    'with the nearest of some points',
    'x = np.arange(9000)\nV = []\nfor u in x:\n  d = []\n  for c in [-6, 19]:\n    d.append(abs(u - c))\n  V.append(min(d))',
    8,
  ],
  ['for several temperatures', 'clc\nP = 0:0.1:9; T = [2 5];\nfor i = 1:2\nF(i, :) = T(i)*P.^2;\nend\nplot(P, F)', 8],
  ['step by step', 'subroutine setup\nuse grid\nx = x0\ndo i = 1, n\nvpot(i) = x**3\nx = x + dx\nend do\nend', 8],
  ['in a function', 'def V(r):\n  w = np.zeros(9000)\n  for i in range(9000):\n    w[i] = r[i]**3\n  return w', 8],
  ['in a module’s arrays', 'subroutine build\nuse grid\ndo i = 1, n\nV(i, i) = R(i)**3\nend do\nend', 8],
  [
    'in a constructor',
    'class Well:\n  def __init__(self):\n    self.r = np.linspace(0, 1, 50)\n    self.V = self.r**3',
    8,
  ],
  ['while it lasts', 'r = 0.5\nwhile r < 900:\n  U = np.power(r, 3)\n  print(r, U)\n  r += 0.01', 8],
  ['under a mask', 'x = 0.1*np.arange(99)\nV = np.zeros_like(x)\nV[x < 5] = 4\nV += x*x', 8],
  ['after a change of units', 'clc\nr = 0:0.1:9;\nr = r*10;\nU = r.^3;\nplot(r, U)', 8],
])('a potential that is tabulated %s', (_, text, value) => expect(pasted(text).value).toBe(value))

test('a shift to the lowest value on the grid is left out, with a note', () => {
  const { value, notes } = pasted('[X, Y] = meshgrid(-1:0.1:1);\nZ = X.*Y;\nZ = Z - min(Z(:));')
  expect([value, notes]).toEqual([6, [expect.stringMatching(/shift.*left out/)]])
})

test.each([
  ['V = np.zeros(9000)', 'range(4500)', 'range(4500, 9000)', (power) => `V[i] = x[i]**${power}`],
  ['V = np.zeros(9000)', 'range(4500)', 'range(4500, 9000)', (power) => `r = i*0.1; V[i] = r**${power}`],
  ['V = []', 'x', 'x', (power) => `V.append(i**${power})`],
])(
  'a potential that two loops fill in parts is not taken for one of them, in form %#',
  (blank, first, second, body) => {
    const text = lines(
      'x = np.arange(9000)',
      blank,
      `for i in ${first}:`,
      `  ${body(2)}`,
      `for i in ${second}:`,
      `  ${body(3)}`,
    )
    expect(() => pasted(text)).toThrow(FormulaError)
  },
)
