import { useMemo, type ReactNode } from 'react'
import { componentsFigure } from '../../plots/states/components'
import { indexColour } from '../../plots/theme'
import { useLook } from '../common/look'
import { Plot } from '../plot/Plot'
import { paintFigure, useOfferPicture } from '../share/pictures'
import type { StatePictureProps } from './shown'

export function Components({ shown, ...size }: StatePictureProps): ReactNode {
  const look = useLook()
  const figure = useMemo(
    () => componentsFigure(shown.x, shown.earlier, indexColour(look, shown.index), look),
    [shown, look],
  )
  useOfferPicture('plot', () => paintFigure(figure, size, look))
  return (
    <div role="img" aria-label="The components of the iterate">
      <Plot figure={figure} {...size} />
    </div>
  )
}
