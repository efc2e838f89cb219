import { useMemo, useSyncExternalStore } from 'react'
import type { Look } from '../../plots/figure'
import { THEMES } from '../../plots/theme'
import { useStore } from '../../state/store'

export function mediaQuery(text: string): () => boolean {
  const query = matchMedia(text)
  const subscribe = (onChange: () => void): (() => void) => {
    query.addEventListener('change', onChange)
    return () => query.removeEventListener('change', onChange)
  }
  return function useMatches() {
    return useSyncExternalStore(subscribe, () => query.matches)
  }
}

const usePrefersDark = mediaQuery('(prefers-color-scheme: dark)')
export const useIsPhone = mediaQuery('(width < 760px)')
export const useHasTouch = mediaQuery('(pointer: coarse)')

export function useLook(): Look {
  const system = usePrefersDark() ? 'dark' : 'light'
  const name = useStore(({ problem }) => problem.theme) ?? system
  return useMemo(() => ({ ...THEMES[name], scale: 1 }), [name])
}
