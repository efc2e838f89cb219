import type { ComponentType } from 'react'
import type { StatePicture } from '../../potentials/potential'
import { Atoms, AtomsThumbnail } from './Atoms'
import { Components } from './Components'
import { Director, DirectorThumbnail } from './Director'
import { Field, FieldThumbnail } from './Field'
import type { StatePictureProps, ThumbnailProps } from './shown'

interface PictureKit {
  Picture: ComponentType<StatePictureProps>
  /** Without one, the graph shows marks. */
  Thumbnail?: ComponentType<ThumbnailProps>
  legend: string
}

export const STATE_PICTURES: Record<StatePicture, PictureKit> = {
  components: { Picture: Components, legend: 'Each variable against its number. A search’s earlier steps are grey.' },
  atoms: {
    Picture: Atoms,
    Thumbnail: AtomsThumbnail,
    legend: 'Rods join atoms that touch. In space, drag to turn the cluster.',
  },
  field: { Picture: Field, Thumbnail: FieldThumbnail, legend: '' },
  director: {
    Picture: Director,
    Thumbnail: DirectorThumbnail,
    legend: 'White lines show which way the molecules point. Dark means disorder: a defect.',
  },
}
