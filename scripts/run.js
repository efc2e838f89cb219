import { spawnSync } from 'node:child_process'

/** Runs a command with its output shown, and tells whether it succeeded. */
export const run = (command, env = {}) =>
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, ...env } }).status === 0
