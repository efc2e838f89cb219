import { afterEach, vi } from 'vitest'

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

/** The page's state as on a new visit, under a fake clock. */
export async function freshState() {
  vi.resetModules()
  const modules = await Promise.all([
    import('../src/state/store'),
    import('../src/state/engine'),
    import('../src/state/address'),
    import('../src/state/actions'),
    import('../src/problem/link'),
  ])
  vi.useFakeTimers()
  const page = Object.assign({}, ...modules)
  return { ...page, now: page.useStore.getState, wait: (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds) }
}
