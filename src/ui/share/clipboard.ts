import { create } from 'zustand'
import { writeLink } from '../../problem/link'
import { amended } from '../../problem/problem'
import { currentUrl } from '../../state/address'
import { useStore } from '../../state/store'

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
  useCopied.setState(true, true)
  setTimeout(() => useCopied.setState(false, true), CONFIRMATION)
}

export function embedCode(): string {
  const { problem } = useStore.getState()
  const attribute = (text: string): string =>
    text.replace(/[&"<>]/g, (mark) => (mark === '&' ? '&amp;' : `&#${mark.charCodeAt(0)};`))
  const address = currentUrl(writeLink(amended(problem, { display: { presenting: true } })))
  return `<iframe src="${attribute(address)}" title="${attribute(problem.display.title ?? 'Saddle Atlas')}" width="100%" height="640" style="border:0" loading="lazy"></iframe>`
}
