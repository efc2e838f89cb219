const MEANINGS = new Map([
  ['WORS', 'well order reconstruction solution: defects along both diagonals'],
  ['BD', 'boundary distortion: defects along two opposite edges'],
  ['T', 'a defect along one diagonal'],
  ['H', 'defects along two edges, and a disordered centre'],
  ['J', 'the pass between the diagonal and the rotational state'],
  ['R', 'rotational: the director turns half a circle from edge to edge'],
  ['D', 'diagonal: the director lies along one diagonal'],
])

/** A state's name, spelt out. */
export const speltOut = (name: string): string => (MEANINGS.has(name) ? `${name} (${MEANINGS.get(name)})` : name)
