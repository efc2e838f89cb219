/** Every way to take one item from each list. */
export const combinations = <T>(lists: T[][]): T[][] =>
  lists.reduce<T[][]>((ways, list) => ways.flatMap((way) => list.map((item) => [...way, item])), [[]])
