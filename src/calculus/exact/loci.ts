import type Decimal from 'decimal.js'
import { OutOfReach, spend } from '../../algebra/budget'
import { factorsOf } from '../../algebra/factors'
import { follows } from '../../algebra/groebner'
import { jacobianOf, minorsOf } from '../../algebra/minors'
import type { Digits, Point } from '../../algebra/points'
import { distinct, slotsOf, type Polynomial } from '../../algebra/polynomial'
import { signAt, signOfValue } from '../../algebra/values'
import { tangencyOn, type Variety } from '../../algebra/varieties'
import { differentiate } from '../../expression/derive'
import type { Graph, Id } from '../../expression/graph'
import type { Tie } from '../../expression/lower'
import { combinations } from '../../numerics/combinations'
import { evaluateExactly } from '../precise'
import { areContinuous, isClosed, pieceOf, seamsOf, vanishingParts, type Seam } from '../seams'
import { Translation } from '../translation'

/** A function to find the critical points of, under constraints. */
export interface Question {
  graph: Graph
  dimension: number
  value: Id
  ties: Tie[]
  /** The precision that tells this question's numbers apart. */
  Digits: Digits
}

/** Points at which f is critical along one face of one smooth piece. On each connected part f is constant. */
export interface Locus {
  variety: Variety
  translation: Translation
  /** Whether the point is on the piece, and in the region. */
  holds(point: Point): boolean
  /** Whether the face is smooth there. Its other points are on loci of their own. */
  isRegular(point: Point): boolean
  /** Polynomials that vanish wherever the locus leaves the region, or the kind of its points may change. */
  cuts(): Polynomial[]
  /** It is the whole of its face. */
  isFace: boolean
  /** It is on no seam, and on no edge of the region. */
  isInside: boolean
}

const MOST_PIECES = 800

export const isStrict = ({ relation }: Tie): boolean => relation.length === 1
export const placeOf = (point: Point, { dimension }: Question): Decimal[] => point.slice(0, dimension)
export const seamsIn = ({ graph, value, ties }: Question): Seam[] =>
  seamsOf(graph, [value, ...ties.map((tie) => tie.value)])

/** The part of a question on which each closed seam has one sign, and so all is smooth. */
class Piece {
  private readonly translation: Translation
  private readonly seams: Seam[]
  private readonly gradient: Id[]
  /** The constraints' values and the seams' walls, as they are on this piece. */
  private readonly edges: Id[]
  private readonly walls: Id[]

  constructor(
    private readonly question: Question,
    private readonly signs: Map<Id, number>,
  ) {
    const { graph, dimension, value, ties, Digits } = question
    this.seams = seamsIn(question)
    this.translation = new Translation(graph, dimension, Digits)
    const [height, ...others] = pieceOf(
      graph,
      [value, ...ties.map((tie) => tie.value), ...this.seams.map(({ wall }) => wall)],
      signs,
    )
    this.gradient = Array.from({ length: dimension }, (_, axis) => differentiate(graph, [height], axis)[0])
    this.edges = others.slice(0, ties.length)
    this.walls = others.slice(ties.length)
    this.seams.forEach(({ wall }, n) => signs.get(wall) !== 0 && this.translation.exclude(this.walls[n]))
    ties.forEach((tie, n) => isStrict(tie) && this.translation.exclude(this.edges[n]))
  }

  private numeratorsOf(ids: Id[]): Polynomial[] {
    return ids.flatMap((id) => this.translation.numerators([id]))
  }

  private holds(point: Point): boolean {
    const { question, seams, signs } = this
    const { graph, ties } = question
    if (!this.translation.isPrincipal(point)) return false
    const values = evaluateExactly(
      graph,
      [...seams.map(({ wall }) => wall), ...ties.map(({ slack }) => slack)],
      placeOf(point, question),
    )
    if (values.some((value) => value.isNaN())) return false
    const found = values.map(signOfValue)
    const isOnPiece = seams.every(
      ({ wall, sides }, n) => sides.includes(found[n]) && found[n] === (signs.get(wall) ?? found[n]),
    )
    return isOnPiece && ties.every((tie, n) => found[seams.length + n] >= Number(isStrict(tie)))
  }

  /**
   * On a seam, f's terms across it are lost, and those decide a point's kind. They are in the slopes of the pieces on each
   * side. A slope with an unknown of its own cannot be followed onto the seam.
   */
  private slopesBeside(): Polynomial[] {
    const { question, seams, signs } = this
    const choices = seams.filter(isClosed).map(({ wall, sides }) => {
      const own = signs.get(wall) as number
      return (own === 0 ? sides : [own]).map((side): [Id, number] => [wall, side])
    })
    const others = combinations(choices).filter((chosen) => chosen.some(([wall, side]) => side !== signs.get(wall)))
    const factors = others.flatMap((chosen) => {
      const { translation, gradient } = new Piece(question, new Map(chosen))
      return translation.numerators(gradient).flatMap((slope) => (slope.length > 0 ? translation.mayVanish(slope) : []))
    })
    if (factors.some((factor) => slotsOf(factor).some((slot) => slot >= question.dimension))) throw new OutOfReach()
    return factors
  }

  private cutsOf(variety: Variety, face: Variety, tangency: Polynomial[]): Polynomial[] {
    const { translation } = this
    const jacobian = jacobianOf([...face.basis, ...tangency], variety.slots)
    // Across the locus f curves less than usual only where every one of these vanishes.
    const degeneracy = minorsOf(jacobian, variety.slots.length - variety.dimension)
    const firstOf = (list: Polynomial[]): Polynomial[] => list.filter((p) => !follows(p, variety.basis)).slice(0, 1)
    const borders = this.numeratorsOf([...this.edges, ...this.walls])
    const slopes = [...translation.numerators(this.gradient), ...tangency, ...this.slopesBeside()]
    const all = [...borders, ...slopes, ...[degeneracy, variety.smoothness, face.smoothness].flatMap(firstOf)]
    return distinct(all.flatMap(factorsOf))
  }

  private lociOn(face: Variety, isInside: boolean): Locus[] {
    const { translation } = this
    const slopes = face.dimension > 0 ? translation.numerators(this.gradient) : []
    const gradient = face.slots.map((slot) => slopes[slot] ?? [])
    const tangency = tangencyOn(face, gradient)
    const varieties = face.dimension > 0 ? translation.solve([...face.basis, ...tangency]) : [face]
    return varieties.map((variety) => ({
      variety,
      translation,
      holds: (point) => this.holds(point),
      isRegular: (point) =>
        face.dimension === 0 ||
        face.smoothness.some((p) => signAt(p, translation.pointAt(placeOf(point, this.question), face.slots)) !== 0),
      cuts: () => this.cutsOf(variety, face, tangency),
      isFace: variety.dimension === face.dimension,
      isInside,
    }))
  }

  /** The loci of every face. With `rim`, only faces on which one of the first so many constraints is an equation. */
  loci(rim?: number): Locus[] {
    const { graph, ties } = this.question
    const onSeams = this.walls.filter((_, n) => this.signs.get(this.seams[n].wall) === 0)
    const fixed = [...onSeams, ...this.edges.filter((_, n) => ties[n].relation === '==')]
    const optional = [...ties.keys()].filter((n) => ties[n].relation !== '==' && !isStrict(ties[n]))
    const visit = (active: number[]): Locus[] => {
      const equations = [...fixed, ...active.map((n) => this.edges[n])].flatMap((id) => vanishingParts(graph, id))
      const faces = this.translation.solve(this.numeratorsOf(equations))
      const isRoot = active.length === 0
      const own =
        isRoot && rim !== undefined ? [] : faces.flatMap((face) => this.lociOn(face, isRoot && onSeams.length === 0))
      if (faces.every(({ dimension }) => dimension === 0)) return own
      const further = optional.filter((n) => (isRoot ? n < (rim ?? Infinity) : n > active[active.length - 1]))
      return [...own, ...further.flatMap((n) => visit([...active, n]))]
    }
    return visit([])
  }
}

/** Every local extremum and every critical point is on one of these. */
export function lociOf(question: Question, rim?: number): Locus[] {
  const { graph, value, ties } = question
  const seams = seamsIn(question).filter(isClosed)
  const count = seams.reduce((total, { sides }) => total * sides.length, 1)
  if (count > MOST_PIECES || !areContinuous(graph, [value, ...ties.map((tie) => tie.value)])) throw new OutOfReach()
  return combinations(seams.map(({ sides }) => sides)).flatMap((sides) => {
    spend(graph.nodes.length)
    return new Piece(question, new Map(seams.map(({ wall }, n) => [wall, sides[n]]))).loci(rim)
  })
}
