const NAMED_IMPORT = /^import \{([^}]*)\} from (["']\.[^"']*["'])/gm

/**
 * Vitest reads an import through a getter at each use, which keeps a hot loop's helpers from being inlined. This reads
 * each once. That is sound because no imports form a circle, and no export is assigned to again.
 */
export function directImports() {
  return {
    name: 'direct-imports',
    enforce: 'post',
    transform(code, id) {
      if (!id.endsWith('.ts')) return null
      const direct = code.replace(NAMED_IMPORT, (_, names, source, at) => {
        const pattern = names.replaceAll(' as ', ': ')
        return `import * as module${at} from ${source}; const {${pattern}} = module${at}`
      })
      // The lines are where they were.
      return { code: direct, map: null }
    },
  }
}
