import loadWabt from 'wabt'

/** A Vite plugin. Importing a file of WebAssembly text gives its assembled bytes. */
export const wat = () => ({
  name: 'wat',
  async transform(text, id) {
    if (!id.endsWith('.wat')) return null
    const module = (await loadWabt()).parseWat(id, text, { simd: true })
    module.validate()
    return { code: `export default Uint8Array.of(${module.toBinary({}).buffer})`, moduleType: 'js' }
  },
})
