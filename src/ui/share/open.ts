import { amended, lasting } from '../../problem/problem'
import { openProblem, useStore } from '../../state/store'

/** Opens an export or a data file. One that cannot be used leaves the Problem as it is. */
export async function openFile(file: Blob & { name?: string }): Promise<void> {
  useStore.setState({ opening: true, notices: [] })
  try {
    const { checkFileSize, readFile } = await import('../../problem/files')
    checkFileSize(file.size)
    const opened = await readFile(new Uint8Array(await file.arrayBuffer()), file.name)
    const display = lasting(useStore.getState().problem.display)
    openProblem(opened.isExport ? opened : { ...opened, problem: amended(opened.problem, { display }) })
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error)
    useStore.setState({ notices: [`${file.name ?? 'The table'} could not be opened. ${message}`] })
  } finally {
    useStore.setState({ opening: false })
  }
}

export function chooseFile(): void {
  document.querySelector<HTMLInputElement>('input[type=file]')?.click()
}

/** Several lines of nothing but numbers, under a few of anything. */
export function looksLikeTable(text: string): boolean {
  const lines = text.slice(0, 20_000).trim().split('\n')
  const rows = lines.filter(
    (line) => /\d[\s,;|"]+[-+.]?\d/.test(line) && !/[^-+.,;|\s\d"eE]/.test(line.replace(/nan|inf(inity)?/gi, '')),
  )
  return (
    rows.length >= 3 &&
    rows.length > 0.5 * lines.length &&
    !/[[(]\s*$|\]/m.test(
      lines
        .filter((line) => !line.startsWith('#'))
        .join('\n')
        .replace(/\[\w[^\]]*\]/g, ''),
    )
  )
}

/** A file may be dropped anywhere on the page. Gives the function that stops listening. */
export function listenForDrops(): () => void {
  const listening = new AbortController()
  const on = (type: 'dragover' | 'dragleave' | 'drop'): void =>
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return
        event.preventDefault()
        document.body.toggleAttribute('data-dropping', type === 'dragover')
        const [file] = event.dataTransfer.files
        if (type === 'drop' && file) void openFile(file)
      },
      { signal: listening.signal },
    )
  for (const type of ['dragover', 'dragleave', 'drop'] as const) on(type)
  return () => listening.abort()
}
