/// <reference types="node" />

/** A user's text must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\uFFFD')

/** Status 2 means that the command was used wrongly. */
export function fail(message: string, status = 1): never {
  console.error(`saddle-atlas: ${printable(message)}`)
  process.exit(status)
}
