import type { Energy, Model } from '../energy/energy'
import type { FormulaEnergy } from '../expression/compile'
import type { Formula } from '../expression/tree'
import type { Landscape, LandscapeSettings } from '../landscape/landscape'
import type { Wandering } from '../landscape/wander'
import type { Box } from '../numerics/box'
import type { SearchOptions } from '../solver/methods'
import type { Settings } from '../solver/settings'
import type { Cluster } from './cluster/index'
import type { ControlSheet } from './controls'
import type { Convergence, Membership, Reading } from './data/index'
import type { FieldGround } from './field/index'
import type { Form } from './form'
import type { ChoicesOf, KindKeys } from './keys'

export type Values = Record<string, number>

/** What a worker needs to build an energy. Each kind adds its own content. */
export interface SourceOf<Tag extends string> {
  kind: Tag
  /** Names the content, so that a job's key stays short however large that is. */
  digest: string
  parameters: Values
}

/** An energy, with whatever else its kind offers. */
export type LoadedEnergy = Energy &
  Partial<Model> &
  Partial<FormulaEnergy> & {
    findAll?(): Promise<Landscape>
    membership?(minima: number[][]): Membership | undefined
    convergence?(from: number[], to: number[]): Convergence | undefined
  }

/** The energy for any values of the parameters. */
export type Family = (parameters: Values) => LoadedEnergy

/** What the user chose, with an example's own text and values filled in. */
export interface Chosen<Choices> {
  text: string
  /** The id of a data file. */
  data?: string
  /** The values of the kind's own keys, and of no others. */
  choices: Choices
  /** How many coordinates the view or the starts have, if there are any. */
  axes?: number
  parameters: Values
  kT?: number
  /** The names that are given a slider's range, or are swept. */
  ranged?: string[]
}

export interface ShownInput {
  name: string
  isVariable: boolean
}

interface Described<Source> {
  source: Source
  dimension: number
  /** The number of directions in which it is free to move: the index of a maximum. */
  freedom: number
  /** The names of the axes. There are none without a plot or constraints. */
  variables: string[]
  /** The unit of the energy. */
  unit?: string
  /** It is a formula, so it has closed forms and a working. Some take constraints. */
  calculus?: 'free' | 'constrained'
  /** What its text asks for. */
  goal?: Formula['goal']
  /** Its energy has a `findAll` of its own. */
  findsAllItself?: boolean
  /** The parameters that get a slider. */
  sliders: string[]
  /** The parameter that a link's spelling stands for, if there is one. */
  parameterNamed(spelling: string): string | undefined
  /** The parameters that count terms or variables. */
  counts?: Values
  /** The functions to choose from, the chosen one first. */
  entries?: string[]
  /** A program's inputs or a constrained formula's letters, and those that are likelier to be meant as its variables than the ones that are. */
  inputs?: ShownInput[]
  likelier?: string[]
  /** The function of a program that is likelier to be meant than the one that a link with no choice gets. */
  likelierEntry?: string
  /** A program's value at one plain point, as an equation. */
  plainValue?(): string | undefined
  /** The potential in TeX, a line for each definition. */
  tex?(): string[]
  /** The controls for its kind's keys. A potential lags the Problem, so it is given the newest choices. */
  controls?(choices: object): ControlSheet
  /** Guesses and warnings. */
  notes: string[]
}

/** It is drawn over a box, and a search starts from coordinates. */
export interface PlottedPotential<Source> extends Described<Source> {
  picture: 'plot'
  /** Its energy has `derivatives`. */
  isProvable: boolean
  ownView?: Box
  /** What the plot calls its values, if not f. */
  heightName?: string
  /** The period of each axis that wraps round. */
  periods?: Energy['periods']
  /** What an export says of how its file was read. */
  reading?: Reading
  /** It is made from rows in turn, so it has a `convergence`. If those are samples it has a `membership` too. */
  series?: 'samples' | 'hills'
  /** Samples to draw. */
  dots?: number[][]
  /** For the few values that the page itself needs. The page may not compile code. */
  pageEnergy(): LoadedEnergy
}

export type StatePicture = 'components' | 'director' | 'atoms' | 'field'

/** It has too many variables to plot. Each state has a picture of its own, and a search starts from a seed. */
export interface StatePotential<Source> extends Described<Source> {
  picture: StatePicture
  /** The size of the region that matters. */
  length: number
  /** About the highest index that it has. */
  highestIndex: number
  /** How many eigenvalues a result shows. */
  modes: number
  landscapeDefaults: LandscapeSettings
  /** It can be put on a mesh, and preconditioned. */
  hasMesh?: boolean
  /** A cheaper version of it to explore on; or else a finer one to check indices on. */
  coarser?: Source
  finer?: Source
  /** What suits the searches of its landscape, and how many go to a worker at once. */
  searchDefaults?: Settings & Pick<SearchOptions, 'mostTurns'>
  batch?: number
  /** The most searches that Find all makes. */
  budget?: number
  wandering?: Wandering
  /** What its picture needs. */
  cluster?: Cluster
  field?: FieldGround
}

export type Potential<Source> = PlottedPotential<Source> | StatePotential<Source>

/** The part of a kind that may be loaded on demand. */
export interface KindCode<Source, Keys> {
  /** Throws an `InputError` if what was chosen cannot be used. */
  describe(chosen: Chosen<ChoicesOf<Keys>>): Potential<Source>
  load(source: Source): Promise<Family>
}

export interface Kind<Source, Keys extends KindKeys = Record<never, never>> extends KindCode<Source, Keys> {
  /** As it starts a sentence. */
  name: string
  keys: Keys
  /** A link chooses it with the key `kind`, which says what the formula is the energy of. */
  isNamed?: boolean
  /** How a text is recognised as meant for this kind, when it is typed as a plain formula. */
  offer?: { suits(text: string): boolean; what: string }
  /** What the formula box says, if the kind has no formula. */
  placeholder?: string
  /** What the gallery draws for an example that has no plot to show. */
  emblem: 'data' | 'sum' | 'atoms' | 'field'
  /** The index that a search looks for unless told. */
  usualIndex: number
  /** Parameters with fixed names and bounds. The page offers them even while a value is refused. */
  form?: Form
  /** Content that is too large to go with each job, and so reaches each worker once. */
  cargo?: { of(source: Source): unknown; receive(source: Source, cargo: unknown): void }
}
