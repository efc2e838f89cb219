import { useEffect, useState, type ReactNode } from 'react'
import { isPlotted } from '../../results/scene'
import { useStore } from '../../state/store'
import { capitalised } from '../../words/grammar'
import { withUnit } from '../../words/units'
import { hold } from '../common/busy'
import { Choice } from '../common/Choice'
import { Dialog } from '../common/Dialog'
import { usePictures } from '../share/pictures'
import { save } from '../share/save'
import styles from './Figure.module.css'
import { paintPicture, toPng, type Picture } from './paint'
import { PlotFields, TitleField, WidthField } from './StyleFields'

interface Preview {
  picture?: Picture
  url?: string
  fault?: string
}

/** The picture as it will be saved, painted again when its style or its results change. */
function usePreview(name: string): Preview {
  const style = useStore(({ problem }) => problem.figure)
  const scene = useStore((state) => state.scene)
  const isSettled = useStore(({ computing }) => !computing)
  const [preview, setPreview] = useState<Preview>({})
  useEffect(() => {
    if (!isSettled) return
    let isWanted = true
    const release = hold()
    paintPicture(name)
      .then(
        (picture) => isWanted && setPreview({ picture, url: URL.createObjectURL(picture.svg) }),
        (error: Error) => isWanted && setPreview({ fault: `The picture could not be made. ${error.message}` }),
      )
      .finally(release)
    return () => void (isWanted = false)
  }, [name, style, scene, isSettled])
  useEffect(() => () => URL.revokeObjectURL(preview.url ?? ''), [preview])
  return preview
}

export function FigureDialog({ onClosed }: { onClosed(): void }): ReactNode {
  const scene = useStore((state) => state.scene)
  const offered = Object.entries(usePictures()).flatMap(([name, paint]) => (paint ? name : []))
  const names = [...new Set(['plot', ...offered])]
  const [name, setName] = useState('plot')
  const { picture, url, fault } = usePreview(name)
  const fileName = `-${name.toLowerCase().replaceAll(' ', '-')}`
  return (
    <Dialog title="Figure" onClosed={onClosed}>
      {() => (
        <div className={styles.columns}>
          <div className={styles.preview}>
            <div className={styles.sheet}>
              {url && <img src={url} alt="A preview of the figure" />}
              {fault && (
                <p role="alert" className="error">
                  {fault}
                </p>
              )}
            </div>
            <div className="row">
              <span className="note grow">{picture && `${picture.width} × ${Math.round(picture.height)} mm`}</span>
              <button
                disabled={!picture}
                onClick={() => picture && void toPng(picture).then((png) => save(png, `${fileName}.png`))}
              >
                Save PNG
              </button>
              <button
                className="primary"
                disabled={!picture}
                onClick={() => picture && save(picture.svg, `${fileName}.svg`)}
              >
                Save SVG
              </button>
            </div>
          </div>
          <div className="stack">
            {names.length > 1 && (
              <Choice<string>
                quiet
                label="Picture"
                value={name}
                options={names.map((value) => ({ value, label: capitalised(value) }))}
                onChange={setName}
              />
            )}
            <WidthField />
            {name === 'plot' && scene && isPlotted(scene) && <PlotFields scene={scene} />}
            {name === 'route profile' && <TitleField title="energy" usual={withUnit('energy', scene?.setup.unit)} />}
            <p className="note">The link keeps these settings.</p>
          </div>
        </div>
      )}
    </Dialog>
  )
}
