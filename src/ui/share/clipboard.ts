import { create } from 'zustand'
import { wholeLink, writeLink } from '../../problem/link'
import { amended, type Problem } from '../../problem/problem'
import { toShare } from '../../problem/slides'
import { currentUrl } from '../../state/address'
import { useStore } from '../../state/store'
import { hold } from '../common/busy'
import { save } from './save'

/** Milliseconds for which a copy is confirmed. */
const CONFIRMATION = 1800

export const useCopied = create(() => false)

/** The Clipboard API is missing on plain http, where this still works. */
function copyByCommand(text: string): boolean {
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text)
    event.preventDefault()
  }
  document.addEventListener('copy', supply)
  const copied = document.execCommand('copy')
  document.removeEventListener('copy', supply)
  return copied
}

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text)
  } catch {
    if (!copyByCommand(text))
      return useStore.setState({ notices: [`The browser would not copy. Copy this instead: ${text}`] })
  }
  confirmCopy()
}

function confirmCopy(): void {
  useCopied.setState(true, true)
  setTimeout(() => useCopied.setState(false, true), CONFIRMATION)
}

/** Copies the figure of the plot. Where the browser will not, it is saved. */
export async function copyImage(): Promise<void> {
  const release = hold()
  const painting = import('../figure/paint').then(({ paintPicture, toPng }) => paintPicture('plot').then(toPng))
  try {
    // Safari wants the clipboard asked for during the click, before the picture is ready.
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': painting })])
    confirmCopy()
  } catch {
    const notice = await painting.then(
      (png) => {
        save(png, '-plot.png')
        return 'The browser would not copy the image, so it was saved as a file.'
      },
      (error: Error) => `The picture could not be made. ${error.message}`,
    )
    useStore.setState({ notices: [notice] })
  }
  release()
}

export const TOO_LARGE_FOR_LINK =
  'This data is too large for a link, so none was copied. Send the JSON export instead: it holds the data and all else.'

/** Copies the Problem's link, or what `dress` makes of it, if its data fits. */
export function copyLink(dress = (problem: Problem): string => currentUrl(wholeLink(problem))): void {
  const problem = toShare(useStore.getState().problem)
  if (wholeLink(problem)) void copyText(dress(problem))
  else useStore.setState({ notices: [TOO_LARGE_FOR_LINK] })
}

export function embedCode(problem: Problem): string {
  const attribute = (text: string): string =>
    text.replace(/[&"<>]/g, (mark) => (mark === '&' ? '&amp;' : `&#${mark.charCodeAt(0)};`))
  const address = currentUrl(writeLink(amended(problem, { display: { presenting: true } }), Infinity))
  return `<iframe src="${attribute(address)}" title="${attribute(problem.display.title ?? 'Saddle Atlas')}" width="100%" height="640" style="border:0" loading="lazy"></iframe>`
}
