import { build } from 'vite'
import { wat } from './wat.js'

/** Bundles source for Node, apart from the site's configuration. `options` are Vite's build options. */
export const bundleForNode = (options) =>
  build({ configFile: false, publicDir: false, logLevel: 'warn', plugins: [wat()], build: options })
