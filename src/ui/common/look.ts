import { useMemo, useSyncExternalStore } from 'react'
import type { Look } from '../../plots/figure'
import { THEMES } from '../../plots/theme'
import { useStore } from '../../state/store'

function mediaQuery(text: string): () => boolean {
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
export const useIsLarge = mediaQuery('(width >= 1180px)')
export const useIsHuge = mediaQuery('(width >= 1600px) and (height >= 900px)')
/** Larger type must leave the plot no smaller. */
const PRESENTATION_SCALE = { large: 1.12, huge: 1.35 }

export const useIsPhone = mediaQuery('(width < 760px)')
export const useHasTouch = mediaQuery('(pointer: coarse)')

export function useLook(): Look {
  const system = usePrefersDark() ? 'dark' : 'light'
  const name = useStore(({ problem }) => problem.display.theme) ?? system
  const presenting = useStore(({ problem }) => !!problem.display.presenting)
  const highestIndex = useStore(({ scene }) => scene?.setup.freedom)
  // An embedded presentation has no room for larger type.
  const size = useIsHuge() ? 'huge' : 'large'
  const scale = useIsLarge() && presenting ? PRESENTATION_SCALE[size] : 1
  return useMemo(() => ({ ...THEMES[name], scale, highestIndex }), [name, scale, highestIndex])
}
