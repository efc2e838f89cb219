/** A ref for what has just been opened, so that the keyboard goes on from there. */
export const takeFocus = (element: HTMLElement | null): void => element?.focus({ preventScroll: true })

/** When the control in focus is taken away, the nearest region that is left gets the focus. Gives the function that stops this. */
export function keepFocusNear(): () => void {
  let trail: Element[] = []
  function remember(event: Event): void {
    trail = event.composedPath().filter((target) => target instanceof Element)
  }
  const observer = new MutationObserver(() => {
    if (trail[0]?.isConnected !== false || document.activeElement !== document.body) return
    const region =
      trail.find((element) => element.isConnected && element.matches('section')) ?? document.querySelector('main')
    trail = []
    region?.setAttribute('tabindex', '-1')
    takeFocus(region as HTMLElement | null)
  })
  observer.observe(document.body, { childList: true, subtree: true })
  addEventListener('focusin', remember)
  return () => {
    observer.disconnect()
    removeEventListener('focusin', remember)
  }
}
