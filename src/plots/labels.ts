// Finds each label a place that no line, mark or other label has. All is in pixels, from the top left.

export interface Size {
  width: number
  height: number
}

export interface Place {
  x: number
  y: number
}

/** A rectangle, by its centre. */
export interface Rectangle extends Place, Size {}

export interface Wish extends Place {
  text: string
  /** The radius of the mark that it names. */
  clearance: number
  /** The direction that it prefers, as an angle. */
  angle: number
  /** It may lie over lines, if nowhere is free. Any other label is then left out. */
  isNeeded?: boolean
  /** It takes no leader. */
  staysClose?: boolean
}

export interface Obstacles {
  /** A NaN is a gap. */
  lines: { x: number[]; y: number[] }[]
  marks: Rectangle[]
}

export interface PlacedLabel extends Rectangle {
  /** The ends of a line to its mark, if that is not beside it. */
  leader?: Place[]
}

const CELL = 2
/** How far a label may stand off. Past the second, it gets a leader. */
const GAPS = [2, 7, 18, 32, 50, 72, 100]
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8].map((step) => (step * Math.PI) / 8)

/** A little more than the width of a text in a bold sans-serif. */
export function textWidth(text: string, type: number): number {
  const shareOf = (letter: string): number => {
    if (/[ .,:()ijlt]/.test(letter)) return 0.35
    if (/[mwMW%]/.test(letter)) return 0.95
    return /[a-z]/.test(letter) ? 0.6 : /\d/.test(letter) ? 0.64 : letter > '\u2e00' ? 1 : 0.75
  }
  return [...text].reduce((sum, letter) => sum + type * shareOf(letter), 0)
}

/** The shares of the way along a segment between which it is inside a rectangle, if it ever is. */
export function overlapOf(from: Place, to: Place, { x, y, width, height }: Rectangle): number[] | undefined {
  const across = [x - width / 2, x + width / 2].map((wall) => (wall - from.x) / (to.x - from.x))
  const down = [y - height / 2, y + height / 2].map((wall) => (wall - from.y) / (to.y - from.y))
  const enters = Math.max(0, Math.min(...across), Math.min(...down))
  const leaves = Math.min(1, Math.max(...across), Math.max(...down))
  return enters < leaves ? [enters, leaves] : undefined
}

export const between = (from: Place, to: Place, share: number): Place => ({
  x: from.x + share * (to.x - from.x),
  y: from.y + share * (to.y - from.y),
})

/** What has a cell. Each outranks the one before. */
const [FREE, LINE, SOLID] = [0, 1, 2]

class Ground {
  private readonly columns: number
  private readonly cells: Uint8Array

  constructor(private readonly size: Size) {
    this.columns = Math.ceil(size.width / CELL)
    this.cells = new Uint8Array(this.columns * Math.ceil(size.height / CELL))
  }

  private forCellsOf({ x, y, width, height }: Rectangle, act: (cell: number) => void): void {
    const left = Math.max(0, Math.floor((x - width / 2) / CELL))
    const right = Math.min(this.size.width, x + width / 2) / CELL
    const bottom = Math.min(this.size.height, y + height / 2) / CELL
    for (let row = Math.max(0, Math.floor((y - height / 2) / CELL)); row < bottom; row++)
      for (let column = left; column < right; column++) act(row * this.columns + column)
  }

  fill(area: Rectangle, rank: number): void {
    this.forCellsOf(area, (cell) => (this.cells[cell] = Math.max(this.cells[cell], rank)))
  }

  stroke(from: Place, to: Place): void {
    const { width, height } = this.size
    const [enters, leaves] = overlapOf(from, to, { x: width / 2, y: height / 2, width, height }) ?? [0, -1]
    const stride = CELL / Math.hypot(to.x - from.x, to.y - from.y)
    // A step of an escaping search may be too long to count pixels along.
    if (!(stride > 1e-12)) return
    for (let share = enters; share <= leaves; share += stride) {
      const { x, y } = between(from, to, share)
      this.fill({ x, y, width: 3, height: 3 }, LINE)
    }
  }

  rankOf(area: Rectangle): number {
    let rank = FREE
    this.forCellsOf(area, (cell) => (rank = Math.max(rank, this.cells[cell])))
    return rank
  }
}

const within = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most)

/** The places that a label may take, the best first. */
function* candidatesFor(wish: Wish, type: number, room: Size): Generator<PlacedLabel> {
  const size = { width: textWidth(wish.text, type), height: type }
  if (size.width + 4 > room.width) return
  const rings = wish.staysClose ? 2 : wish.isNeeded ? GAPS.length : 4
  for (const [ring, gap] of GAPS.slice(0, rings).entries()) {
    for (const turn of TURNS) {
      const [cos, sin] = [Math.cos(wish.angle + turn), Math.sin(wish.angle + turn)]
      const at = (radius: number): Place => ({ x: wish.x + radius * cos, y: wish.y + radius * sin })
      const touch = at(wish.clearance + gap)
      const x = touch.x + (within(2 * cos, -1, 1) * size.width) / 2
      const y = touch.y + (within(2 * sin, -1, 1) * size.height) / 2
      const inside = within(x, size.width / 2 + 2, room.width - size.width / 2 - 2)
      const fits =
        Math.abs(inside - x) < size.width / 2 && Math.abs(y - room.height / 2) <= (room.height - type) / 2 - 2
      if (fits)
        yield {
          x: inside,
          y,
          ...size,
          leader: ring > 1 ? [at(wish.clearance), at(wish.clearance + gap - 2)] : undefined,
        }
    }
  }
}

/** A place for each label, in type of the given size. Earlier wishes choose first. */
export function placeLabels(
  wishes: Wish[],
  obstacles: Obstacles,
  room: Size,
  type: number,
): (PlacedLabel | undefined)[] {
  if (wishes.length === 0) return []
  const ground = new Ground(room)
  for (const { x, y } of obstacles.lines)
    for (let n = 1; n < x.length; n++) ground.stroke({ x: x[n - 1], y: y[n - 1] }, { x: x[n], y: y[n] })
  for (const mark of obstacles.marks) ground.fill(mark, SOLID)
  const taken: PlacedLabel[] = []
  function firstPlace(wish: Wish, mostRank: number): PlacedLabel | undefined {
    for (const place of candidatesFor(wish, type, room)) {
      const { leader } = place
      const crosses = leader && taken.some((other) => overlapOf(leader[0], leader[1], other))
      if (!crosses && ground.rankOf(place) <= mostRank) return place
    }
  }
  return wishes.map((wish) => {
    const isInSight = wish.x === within(wish.x, -1, room.width + 1) && wish.y === within(wish.y, -1, room.height + 1)
    const place = isInSight
      ? (firstPlace(wish, FREE) ?? (wish.isNeeded ? firstPlace(wish, LINE) : undefined))
      : undefined
    if (!place) return undefined
    taken.push(place)
    ground.fill({ ...place, width: place.width + 4 }, SOLID)
    if (place.leader) ground.stroke(place.leader[0], place.leader[1])
    return place
  })
}
