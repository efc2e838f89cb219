const BOLTZMANN = new Map([
  ['kj/mol', 0.008314462618],
  ['kcal/mol', 0.001987204259],
  ['ev', 8.617333262e-5],
  ['hartree', 3.166811563e-6],
])

/** Boltzmann's constant in a unit of energy per kelvin, if the unit is known. */
export const boltzmannIn = (unit = ''): number | undefined => BOLTZMANN.get(unit.toLowerCase())

export const withUnit = (text: string, unit?: string): string => (unit ? `${text} (${unit})` : text)
