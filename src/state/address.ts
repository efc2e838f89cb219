import { readLink, writeLink } from '../problem/link'
import { openProblem, useStore } from './store'

/** Milliseconds before trying again, when a browser limits how often the address may change. */
const RETRY = 1000

export const currentUrl = (fragment = writeLink(useStore.getState().problem)): string =>
  location.href.split('#')[0] + fragment

/** Keeps the address bar and the Problem in step, both ways. A frame shares its host's history, and adds nothing to it. */
export function syncWithAddress({ isEmbedded = false } = {}): void {
  let owesEntry = false
  let timer: ReturnType<typeof setTimeout> | undefined
  const write = (): void => {
    const url = currentUrl()
    try {
      if (url !== location.href) history[owesEntry ? 'pushState' : 'replaceState'](null, '', url)
    } catch {
      // Past its limit Safari throws, while Chromium ignores the call. Either way the address has stayed as it was.
    }
    if (url === location.href) owesEntry = false
    else timer = setTimeout(write, RETRY)
  }
  const read = (): void => {
    clearTimeout(timer)
    owesEntry = false
    openProblem(readLink(location.hash), 'address')
    // A link that was typed or damaged stays as it is, so that it can be mended.
    if (!location.hash) write()
  }
  read()
  addEventListener('hashchange', read)
  useStore.subscribe((state, before) => {
    const changed = state.problem !== before.problem && state.cause !== 'address'
    owesEntry ||= changed && state.cause === 'step' && !isEmbedded
    if (!(changed || before.live) || state.live) return
    // Changing the address is slow, so the change is drawn first.
    clearTimeout(timer)
    timer = setTimeout(write)
  })
}
