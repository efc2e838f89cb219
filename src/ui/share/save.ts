import { checkFileSize, exportJson, pointsCsv, readJson, runsCsv, type Results } from '../../problem/files'
import { runsOf } from '../../state/scene'
import { attempt, open, useStore } from '../../state/store'
import type { Painter, PictureFormat } from './pictures'

/** Milliseconds for which a download may still be reading its blob. */
const BLOB_LIFETIME = 10_000

function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob)
  Object.assign(document.createElement('a'), { href, download: `saddle-atlas${name}` }).click()
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFETIME)
}

const saver = (write: (results: Results) => string, name: string, type: string) => (): void => {
  const { scene } = useStore.getState()
  if (scene)
    save(
      new Blob([write({ setup: scene.setup, runs: runsOf(scene), landscape: scene.landscape?.value })], { type }),
      name,
    )
}

export const saveJson = saver(exportJson, '.json', 'application/json')
export const saveRunsCsv = saver(runsCsv, '-runs.csv', 'text/csv')
export const savePointsCsv = saver(pointsCsv, '-points.csv', 'text/csv')

export function savePicture(name: string, paint: Painter, format: PictureFormat): void {
  paint(format).then(
    (blob) => save(blob, `-${name.toLowerCase().replaceAll(' ', '-')}.${format}`),
    (error: Error) => useStore.setState({ notices: [`The picture could not be made. ${error.message}`] }),
  )
}

export async function openFile(file: File | undefined): Promise<void> {
  if (!file || !attempt(() => (checkFileSize(file.size), true))) return
  const bytes = new Uint8Array(await file.arrayBuffer())
  attempt(() => open(readJson(bytes)))
}
