import { useLayoutEffect } from 'react'
import { create } from 'zustand'
import { useStore } from '../../state/store'

const useBusy = create(() => true)
let holds = 0
let timer: ReturnType<typeof setTimeout> | undefined

function isWorking(): boolean {
  const { computing, opening, upTo } = useStore.getState()
  return holds > 0 || computing || !!opening || upTo !== undefined
}

/** Busy starts at once. It ends a task later, by when new results have been rendered and have taken their own holds. */
function review(): void {
  clearTimeout(timer)
  if (isWorking()) useBusy.setState(true, true)
  else timer = setTimeout(() => useBusy.setState(isWorking(), true))
}

useStore.subscribe(review)

/** Keeps the page busy until the function that it gives is called. */
export function hold(): () => void {
  let held = true
  holds++
  review()
  return () => {
    if (held) holds--
    held = false
    review()
  }
}

export function useHold(active: boolean): void {
  useLayoutEffect(() => (active ? hold() : undefined), [active])
}

/** Whether anything is still being computed, loaded or drawn. */
export const useIsBusy = (): boolean => useBusy()
