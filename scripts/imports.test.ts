import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

const withoutEnding = (file) => file.replace(/\.tsx?$/, '')

test('no source file imports itself through others, even for a type', () => {
  const files = ['src', 'workers', 'cli']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
  const importsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)'/g)].map(([, path]) => join(dirname(file), path))
  const imports = new Map(files.map((file) => [withoutEnding(file), importsOf(file)]))
  const cleared = new Set()
  function visit(file, trail) {
    expect(trail, `a circle through ${file}`).not.toContain(file)
    if (cleared.has(file)) return
    for (const other of imports.get(file) ?? []) visit(other, [...trail, file])
    cleared.add(file)
  }
  for (const file of imports.keys()) visit(file, [])
  expect(cleared.size).toBeGreaterThan(100)
})
