import assert from 'node:assert'
import { runLink } from '../src'
import { readSurface } from '../src/potentials/data/read'
import { openApp } from './browser'
import { busyTime, watchTasks } from './load'
import { duration, medians, megabytes, row, time, within } from './measure'
import { bytesInUse } from './memory'

const SIDE = 180
/** It has ten times the nodes. */
const LARGE_SIDE = 570

/** A PLUMED grid of two torsions. The shift makes each file a new one, so that no cache has seen it. */
function torsionFile(side, shift = Math.random()) {
  const rows = ['#! FIELDS phi psi file.free', '#! SET periodic_phi true', '#! SET periodic_psi true']
  for (let j = 0; j < side; j++) {
    for (let i = 0; i < side; i++) {
      const [phi, psi] = [i, j].map((n) => Math.PI * ((2 * n) / side - 1))
      const wells = 9 * Math.cos(2 * phi + 1) + 6 * Math.cos(3 * psi) + 7 * Math.sin(phi - psi) * Math.cos(psi)
      rows.push([phi, psi, shift + wells].map((value) => value.toFixed(9)).join(' '))
    }
  }
  return rows.join('\n')
}

/** Splits the text, sorts the nodes, and joins basins as the level rises. Gives the number of basins. */
function readAndFlood(text, side) {
  const lines = text.split('\n').filter((line) => !line.startsWith('#'))
  const values = Float64Array.from(lines, (line) => line.split(' ').map(Number)[2])
  const order = Uint32Array.from(values.keys()).sort((a, b) => values[a] - values[b])
  const parents = new Int32Array(values.length).fill(-1)
  function rootOf(node) {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]]
    return node
  }
  let basins = 0
  for (const node of order) {
    const i = node % side
    const j = (node - i) / side
    parents[node] = node
    let isLowest = true
    for (let n = 0; n < 9; n++) {
      const other = ((j + side + Math.floor(n / 3) - 1) % side) * side + ((i + side + (n % 3) - 1) % side)
      if (other === node || parents[other] < 0) continue
      isLowest = false
      const [a, b] = [rootOf(node), rootOf(other)]
      if (values[a] < values[b]) parents[b] = a
      else parents[a] = b
    }
    if (isLowest) basins++
  }
  return basins
}

async function minimaOf(file) {
  const { landscape } = await runLink('', { file, keys: { prominence: 0 } })
  assert.equal(landscape.proof, 'complete')
  return landscape.points.filter(({ index }) => index === 0).length
}

const timedOn = (side, work) => () => {
  const file = torsionFile(side)
  return time(() => work(file, side))
}

function surfaceBytes(side) {
  const bytes = new TextEncoder().encode(torsionFile(side))
  const before = bytesInUse()
  const surface = readSurface(bytes)
  const held = bytesInUse() - before
  assert.equal(surface.values.length, side * side)
  return held
}

async function inPage() {
  const app = await openApp('')
  const buffer = Buffer.from(torsionFile(SIDE))
  const longest = await watchTasks(app)
  const took = await busyTime(app, () =>
    app.page.locator('[type=file]').setInputFiles({ name: 'fes.dat', mimeType: 'text/plain', buffer }),
  )
  assert((await app.points.count()) > 0)
  const result = [took, await longest()]
  await app.page.close()
  return result
}

export async function data() {
  const sample = torsionFile(SIDE)
  assert.equal(await minimaOf(sample), readAndFlood(sample, SIDE))
  const [ours, plain, large] = await medians(5, [
    timedOn(SIDE, minimaOf),
    timedOn(SIDE, readAndFlood),
    timedOn(LARGE_SIDE, minimaOf),
  ])
  within('a 180×180 periodic file to its landscape, against a plain read and flood fill', ours, plain, 20)
  within('570×570 against 180×180: time', large, ours, 15)
  within('the same: memory held by the surface', surfaceBytes(LARGE_SIDE), surfaceBytes(SIDE), 15, megabytes)
  const [[took, longest]] = await medians(3, [inPage], { warm: false })
  row(
    `the 180×180 file in the page, whose longest task takes ${duration(longest)}`,
    duration(took),
    '',
    '',
    'about 1 s',
  )
}
