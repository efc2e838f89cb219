import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import links from '../../test-data/version-1/links.json'
import { KEYS } from './keys'
import { readLink } from './link'

test.each(links)('the version 1 link $link opens whole', ({ link, problem }) => {
  expect(readLink(link)).toMatchObject({ problem, complaints: [] })
})

test('the manual lists every key of a link', () => {
  const manual = readFileSync('docs/links.md', 'utf8')
  expect(Object.keys(KEYS).filter((key) => !manual.includes(`\`${key}\``))).toEqual([])
})
