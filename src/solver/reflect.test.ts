import fc from 'fast-check'
import { Matrix, QrDecomposition } from 'ml-matrix'
import { expect, test } from 'vitest'
import { matrixOperator, toMatrix } from '../numerics/operator'
import { seededRandom } from '../numerics/random'
import { distance, zeros } from '../numerics/vector'
import { reflector } from './reflect'

test('the model is Rg and (RH + HR)/2 for any orthonormal vectors, at one site after another', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 40 }), fc.nat(), (n, seed) => {
      const [random, index] = [seededRandom(seed), seed % (n + 1)]
      const noise = (columns) => Matrix.rand(n, columns, { random }).sub(0.5)
      const reflect = reflector(n, index)
      for (let sites = 0; sites < 2; sites++) {
        const [half, g, Q] = [noise(n), noise(1), new QrDecomposition(noise(n)).orthogonalMatrix]
        const H = Matrix.add(half, half.transpose())
        const R = Q.mmul(Matrix.diag(Array.from({ length: n }, (_, i) => (i < index ? -1 : 1)))).mmul(Q.transpose())
        const { slope, curvature } = reflect(
          { gradient: Float64Array.from(g.to1DArray()), hessian: matrixOperator(Float64Array.from(H.to1DArray())) },
          { values: zeros(n), vectors: Array.from({ length: n }, (_, i) => Float64Array.from(Q.getColumn(i))) },
        )
        expect(distance(slope, R.mmul(g).to1DArray())).toBeLessThan(1e-13)
        expect(distance(toMatrix(curvature), R.mmul(H).add(H.mmul(R)).div(2).to1DArray())).toBeLessThan(1e-12)
      }
    }),
    { numRuns: 40 },
  )
})
