/** The page is in a frame of another, whose history and scrolling are not its own to take. */
export const IS_EMBEDDED = window.parent !== window

/** A sandboxed frame without allow-same-origin, where workers and storage are refused. */
export const IS_ISOLATED = window.origin === 'null'
