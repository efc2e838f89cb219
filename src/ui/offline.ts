let asked = false

/** Has the browser store the whole site. Where it will not, as on plain http, the app works online as before. */
export function keepForOffline(): void {
  if (asked || !import.meta.env.PROD) return
  asked = true
  try {
    navigator.serviceWorker.register('./offline.js').catch(() => {})
  } catch {
    // A sandboxed frame forbids even asking.
  }
}
