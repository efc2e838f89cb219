// A browser may refuse storage, in a sandboxed frame or when it is full. What was to be kept then lasts for the visit alone.

const PREFIX = 'saddle-atlas.'

export function stored(key: string): string | undefined {
  try {
    return localStorage.getItem(PREFIX + key) ?? undefined
  } catch {
    return undefined
  }
}

/** Keeps a text in this browser, or without one forgets it. */
export function store(key: string, text?: string): void {
  try {
    if (text === undefined) localStorage.removeItem(PREFIX + key)
    else localStorage.setItem(PREFIX + key, text)
  } catch {
    return
  }
}
