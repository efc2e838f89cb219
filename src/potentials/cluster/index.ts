export { bondsOf } from './bonds'
export { atomsOf, axesAfter, principalAxes, type Cluster } from './geometry'
