import type { Landscape } from '../../landscape/landscape'
import type { Scene } from '../../results/scene'

/** What every part of the panel is given. */
export interface LandscapeView {
  scene: Scene
  landscape: Landscape
  labels: string[]
}
