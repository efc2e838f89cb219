import { expect, test } from 'vitest'
import { distance } from '../numerics/vector'
import { bondsOf } from '../potentials/cluster/index'
import { readLink } from '../problem/link'
import { compute } from './compute'
import { toXyz } from './xyz'

function framesOf(text) {
  const lines = text.trim().split('\n')
  const size = Number(lines[0]) + 2
  return Array.from({ length: lines.length / size }, (_, n) => ({
    energy: Number(/energy=(\S+)/.exec(lines[n * size + 1])[1]),
    atoms: lines.slice(n * size + 2, (n + 1) * size).map((line) => line.split(' ').slice(1).map(Number)),
  }))
}

const lennardJones = (atoms) =>
  atoms
    .flatMap((a, i) => atoms.slice(0, i).map((b) => distance(a, b)))
    .reduce((sum, r) => sum + 4 * (r ** -12 - r ** -6), 0)

test('each frame of XYZ has the energy that it states, and along a route no atom jumps', async () => {
  const { results } = (await compute(readLink('example=lennard-jones&atoms=7&space=2&route=0,3'))).parts[0]
  const states = framesOf(toXyz({ ...results, route: undefined }))
  const film = framesOf(toXyz(results))
  expect([states.length, results.route.stops.length > 3]).toEqual([results.landscape.value.points.length, true])
  for (const { energy, atoms } of [...states, ...film]) expect(lennardJones(atoms)).toBeCloseTo(energy, 5)
  const moves = film.slice(1).flatMap(({ atoms }, n) => atoms.map((atom, i) => distance(atom, film[n].atoms[i])))
  expect(Math.max(...moves)).toBeLessThan(0.3)
})

test('when a diamond of four atoms flips, one diagonal breaks and the other forms', () => {
  const diamond = (across, up) => [-across, 0, across, 0, 0, -up, 0, up]
  const bonds = bondsOf(diamond(0.707, 0.707), { atoms: 4, space: 2, bond: 1 }, [
    diamond(0.5, 0.866),
    diamond(0.866, 0.5),
  ])
  expect(bonds.filter(({ change }) => change)).toEqual([
    { pair: [0, 1], change: 'breaks' },
    { pair: [2, 3], change: 'forms' },
  ])
  expect(bonds).toHaveLength(6)
})
