/** A fraction times 1, π or a square root. */
export interface Simple {
  value: number
  top: number
  bottom: number
  unit: 'one' | 'pi' | 2 | 3
}

const UNITS = [
  ['one', 1, 1000],
  ['pi', Math.PI, 12],
  [2, Math.SQRT2, 4],
  [3, Math.sqrt(3), 4],
] as const

/** For each unit, the fraction of it with the least denominator that is within `reach` of the value. */
export function simpleNear(value: number, reach: number): Simple[] {
  const found = UNITS.flatMap(([unit, size, largest]): Simple[] => {
    for (let bottom = 1; bottom <= largest; bottom++) {
      const top = Math.round((value * bottom) / size) + 0
      const simple = { value: (top * size) / bottom, top, bottom, unit }
      if (Math.abs(simple.value - value) <= reach) return top === 0 && unit !== 'one' ? [] : [simple]
    }
    return []
  })
  return found.sort((a, b) => a.bottom - b.bottom)
}
