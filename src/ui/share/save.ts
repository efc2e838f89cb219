import { useStore } from '../../state/store'

/** Milliseconds for which a download may still be reading its blob. */
const BLOB_LIFETIME = 10_000

/** `name` follows the app's own. */
export function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob)
  Object.assign(document.createElement('a'), { href, download: `saddle-atlas${name}` }).click()
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFETIME)
}

export async function saveJson(): Promise<void> {
  const { scene, paper, problem, tally } = useStore.getState()
  const { exportPaper, exportResults, toJson } = await import('../../results/export')
  const exported = paper ? exportPaper(problem, paper) : scene && exportResults({ ...scene, tally })
  if (exported) save(new Blob([toJson(exported)], { type: 'application/json' }), '.json')
}

export async function saveCsv(name: 'runs' | 'points' | 'route' | 'frames'): Promise<void> {
  const { scene } = useStore.getState()
  const write = (await import('../../results/csv'))[`${name}Csv` as const]
  if (scene) save(new Blob([write(scene)], { type: 'text/csv' }), `-${name}.csv`)
}

export async function saveXyz(): Promise<void> {
  const { scene } = useStore.getState()
  const { toXyz } = await import('../../results/xyz')
  if (scene) save(new Blob([toXyz(scene)], { type: 'chemical/x-xyz' }), '.xyz')
}
