import { createElement, useEffect, useState, type ComponentType, type ReactNode } from 'react'
import { useHold } from './busy'

/** Gives a hook that loads a module when it is first wanted. The page is busy meanwhile, and a failure goes to the panel. */
export function onDemand<T>(load: () => Promise<T>): (wanted?: boolean) => T | undefined {
  let loaded: T | undefined
  return function useLoaded(wanted = true) {
    const [{ failed }, setStatus] = useState({ failed: false })
    useHold(wanted && loaded === undefined && !failed)
    useEffect(() => {
      if (!wanted) return
      load().then(
        (module) => {
          loaded = module
          setStatus({ failed: false })
        },
        () => setStatus({ failed: true }),
      )
    }, [wanted])
    if (failed) throw new Error('Part of the app could not be downloaded. Check the connection, and reload.')
    return loaded
  }
}

/** A component that is loaded when it is first rendered. */
export function lazily<Props extends object>(load: () => Promise<ComponentType<Props>>): (props: Props) => ReactNode {
  const useComponent = onDemand(load)
  return function Lazy(props) {
    const component = useComponent()
    return component && createElement(component, props)
  }
}
