import type { ReactNode } from 'react'
import { InputError } from '../../base/inputError'
import { levelsIn, titlesOf } from '../../plots/print/figure'
import { MOST_BANDS } from '../../plots/print/levels'
import { COLOUR_SCALES, FIGURE_LAYERS, FIGURE_WIDTH, type FigureLayer, type FigureStyle } from '../../problem/figure'
import { LIMITS } from '../../problem/problem'
import type { PlotScene } from '../../results/scene'
import { change, useStore } from '../../state/store'
import { capitalised } from '../../words/grammar'
import { formatRound } from '../../words/numbers'
import { Check, Select } from '../common/Choice'
import { NumberField, TextField } from '../common/TextField'
import styles from './Figure.module.css'

const set = (figure: FigureStyle): void => change({ figure })
const useStyle = (): FigureStyle => useStore(({ problem }) => problem.figure)

const COLUMNS = [
  { value: 85, label: 'One column' },
  { value: 120, label: '1½ columns' },
  { value: 175, label: 'Two columns' },
]

export function WidthField(): ReactNode {
  const { width = FIGURE_WIDTH.usual } = useStyle()
  const { least, most } = FIGURE_WIDTH
  const options = COLUMNS.some(({ value }) => value === width)
    ? COLUMNS
    : [...COLUMNS, { value: width, label: 'Other' }]
  function commit(typed = width): void {
    if (typed < least || typed > most) throw new InputError(`It must be from ${least} to ${most}.`)
    set({ width: typed })
  }
  return (
    <div className={styles.pairs}>
      <Select<number> label="Column width" value={width} options={options} onChange={commit} />
      <NumberField label="Millimetres" value={width} onCommit={commit} />
    </div>
  )
}

function LevelFields({ scene }: { scene: PlotScene }): ReactNode {
  const style = useStyle()
  const levels = levelsIn(scene, style)
  if (!levels) return null
  const { floor, top, spacing, isCut } = levels
  function setSpacing(typed: number | undefined): void {
    if (typed !== undefined && !(typed > 0 && (top - floor) / typed <= MOST_BANDS))
      throw new InputError(`It must be positive, and give at most ${MOST_BANDS} contours.`)
    set({ spacing: typed })
  }
  function setCeiling(typed: number | undefined): void {
    if (typed !== undefined && typed <= (scene.relief?.levels[0] ?? floor))
      throw new InputError('It must be above the lowest energy.')
    set({ ceiling: typed })
  }
  return (
    <>
      <div className={styles.pairs}>
        <NumberField
          label="Contour spacing"
          placeholder={formatRound(spacing, 0)}
          value={style.spacing}
          onCommit={setSpacing}
        />
        <NumberField
          label="Energy ceiling"
          placeholder={isCut ? formatRound(top, spacing / 10) : 'none'}
          value={style.ceiling}
          onCommit={setCeiling}
        />
      </div>
      {style.spacing !== undefined && style.spacing !== spacing && (
        <p className="caution">That spacing gives more than {MOST_BANDS} contours, so a wider one is used.</p>
      )}
      {!scene.shading && (
        <Select
          label="Colour scale"
          value={style.colours ?? 'atlas'}
          options={COLOUR_SCALES.map((value) => ({ value, label: capitalised(value) }))}
          onChange={(colours) => set({ colours: colours === 'atlas' ? undefined : colours })}
        />
      )}
    </>
  )
}

const LAYER_NAMES: Partial<Record<FigureLayer, string>> = { lines: 'Contour lines' }

function LayerChecks({ scene: { landscape, runs, route, setup } }: { scene: PlotScene }): ReactNode {
  const { hidden = [], showsEnergies } = useStyle()
  const isFlat = setup.dimension > 1
  const isThere: Record<FigureLayer, unknown> = {
    lines: isFlat,
    searches: runs.length,
    minima: landscape,
    saddles: landscape && setup.freedom > 1,
    maxima: landscape,
    descents: landscape && isFlat,
    route,
    labels: true,
    legend: true,
  }
  function show(layer: FigureLayer, isShown: boolean): void {
    const rest = FIGURE_LAYERS.filter((other) => (other === layer ? !isShown : hidden.includes(other)))
    set({ hidden: rest.length > 0 ? rest : undefined })
  }
  return (
    <fieldset className={styles.layers}>
      <legend>Show</legend>
      {FIGURE_LAYERS.filter((layer) => isThere[layer]).map((layer) => (
        <Check
          key={layer}
          label={LAYER_NAMES[layer] ?? capitalised(layer)}
          checked={!hidden.includes(layer)}
          onChange={(isShown) => show(layer, isShown)}
        />
      ))}
      {landscape && !hidden.includes('labels') && (
        <Check
          label="Energies as labels"
          checked={showsEnergies}
          onChange={(checked) => set({ showsEnergies: checked || undefined })}
        />
      )}
    </fieldset>
  )
}

const TITLES = { across: 'Axis across', up: 'Axis up', energy: 'Energy' } as const

export function TitleField({ title, usual }: { title: keyof typeof TITLES; usual: string }): ReactNode {
  const value = useStyle()[title] ?? ''
  function commit(text: string): void {
    if (text.length > LIMITS.axisTitle) throw new InputError(`It can have ${LIMITS.axisTitle} characters at most.`)
    set({ [title]: text.trim() || undefined })
  }
  return <TextField label={`${TITLES[title]}: name and unit`} placeholder={usual} value={value} onCommit={commit} />
}

export function PlotFields({ scene }: { scene: PlotScene }): ReactNode {
  const usual = titlesOf(scene)
  return (
    <>
      <LevelFields scene={scene} />
      <LayerChecks scene={scene} />
      <TitleField title="across" usual={usual.across} />
      <TitleField title="up" usual={usual.up} />
      {scene.setup.dimension > 1 && <TitleField title="energy" usual={usual.energy} />}
    </>
  )
}
