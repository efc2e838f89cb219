import assert from 'node:assert'
import { compileSum, findCriticalPoint, runLink } from '../src'
import { createSearch } from '../src/solver/search'
import { energyFor } from '../test-data/landscapes'
import { openApp } from './browser'
import { busyTime } from './load'
import { duration, medians, megabytes, row, time, within } from './measure'
import { bytesInUse } from './memory'

const LENNARD_JONES = '4(r^-12 - r^-6)'

function lennardJonesByHand(x, out) {
  out.fill(0)
  for (let i = 0; i < x.length; i += 3) {
    let sumX = 0
    let sumY = 0
    let sumZ = 0
    for (let j = 0; j < i; j += 3) {
      const dx = x[i] - x[j]
      const dy = x[i + 1] - x[j + 1]
      const dz = x[i + 2] - x[j + 2]
      const inverse = 1 / (dx * dx + dy * dy + dz * dz)
      const sixth = inverse * inverse * inverse
      const factor = 24 * sixth * (1 - 2 * sixth) * inverse
      sumX += factor * dx
      out[j] -= factor * dx
      sumY += factor * dy
      out[j + 1] -= factor * dy
      sumZ += factor * dz
      out[j + 2] -= factor * dz
    }
    out[i] = sumX
    out[i + 1] = sumY
    out[i + 2] = sumZ
  }
}

async function pairGradient() {
  const energy = await energyFor({ kind: 'cluster', f: LENNARD_JONES, atoms: '13' })
  const x = energy.start(1)
  const gradients = [energy.gradient, lennardJonesByHand]
  const outs = gradients.map(() => new Float64Array(x.length))
  const calls = 50_000
  const timed = (gradient, n) => async () =>
    (await time(() => {
      for (let call = 0; call < calls; call++) gradient(x, outs[n])
    })) / calls
  const times = await medians(11, gradients.map(timed))
  assert(outs[0].every((part, i) => Math.abs(part - outs[1][i]) < 1e-9))
  within('the gradient of 13 atoms with a typed pair potential, against a hand-written one', ...times, 1.5)
}

/** Compiles a chain of double wells, and finds a saddle of it. */
function chainSearch(n, onStep?) {
  const energy = compileSum(String.raw`\sum_{i=1}^{n} (x_i^2-1)^2 + \sum_{i=1}^{n-1} 0.1(x_{i+1}-x_i)^2`, { n })
  const start = Float64Array.from({ length: n }, (_, i) => (i === 0 ? 0.2 : 0.9))
  const { ending } = createSearch(energy, { index: 1, region: { length: 2 * Math.sqrt(n) } })(start, onStep)
  assert.equal(ending, 'regular')
}

function chainBytes(n) {
  const before = bytesInUse()
  let peak = 0
  chainSearch(n, () => (peak = Math.max(peak, bytesInUse() - before)))
  return peak
}

async function sums() {
  const timed = (n) => () => time(() => chainSearch(n))
  const title = 'compiling a sum and finding a saddle, 3,000 variables against 300: time'
  within(title, ...(await medians(7, [timed(3000), timed(300)])), 15)
  within('the same: memory', ...(await medians(3, [() => chainBytes(3000), () => chainBytes(300)])), 15, megabytes)
}

const TYPED_CRYSTAL = {
  kind: 'field',
  f: 'a = 6400/7000; |∇u|^2 + |∇v|^2 + 30((u^2+v^2)^2/2 - a^2(u^2+v^2))',
  domain: '-1,1,-1,1',
  boundary: '6400/7000*sign(y^2-x^2), 0',
  cells: '64',
}

async function fields() {
  const landscape = (keys) => () =>
    time(async () => assert.equal((await runLink('', { keys })).landscape.points.length, 7))
  const both = [landscape(TYPED_CRYSTAL), landscape({ example: 'landau-de-gennes' })]
  within('the typed Landau–de Gennes landscape, against the built-in', ...(await medians(3, both)), 2)

  const search = (cells) => async () => {
    const energy = await energyFor({ ...TYPED_CRYSTAL, cells })
    return time(() => assert.equal(findCriticalPoint(energy, energy.start(0), { index: 4, length: 3 }).index, 4))
  }
  within('one search on that field at 128 cells, against 64', ...(await medians(3, [search('128'), search('64')])), 6)
}

export async function typed() {
  await pairGradient()
  await sums()
  await fields()
}

export async function states() {
  for (const [name, link, count, aim] of [
    ['seven Lennard-Jones atoms', 'example=lennard-jones', 16, 'about 2 s'],
    ['eight Lennard-Jones atoms', 'example=lennard-jones&atoms=8', 50, 'about 20 s'],
    ['Allen–Cahn on the 64×64 torus', 'example=allen-cahn-torus', 4, 'about 5 s'],
  ]) {
    const findAll = async () => {
      const app = await openApp(link)
      const took = await busyTime(app, () => app.button('Find all').click())
      assert.equal((await app.exported()).landscape.points.length, count)
      await app.page.close()
      return took
    }
    const [took] = await medians(3, [findAll], { warm: false })
    row(`Find all in the page on ${name}`, duration(took), '', '', aim)
  }
}
