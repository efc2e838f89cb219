import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import links from '../../test-data/version-1/links.json'
import { KEYS } from './keys'
import { readLink, writeLink } from './link'

/** The Problem with each field under the name of its key, as version 1 kept it. */
function inVersion1({ question, approach, display }) {
  const { route, formula, sweptParameter } = question
  const { inspected } = display
  return {
    ...question,
    ...approach,
    ...display,
    f: formula,
    sweep: sweptParameter,
    route: route && [...route.from, ...route.to],
    k: approach.nextIndex,
    method: approach.nextMethod,
    ranges: display.sliderRanges,
    graph: display.graphLayout,
    skips: display.showsSkips,
    surface: display.showsSurface,
    axis: display.sliceAxis,
    slice: display.slicePosition,
    level: display.isosurfaceEnergy,
    inspect: inspected && [inspected.run, inspected.step],
    step: display.lessonStep,
    present: display.presenting,
    panel: display.paperPanel,
    experiments: display.paperSettings,
  }
}

test.each(links)('the version 1 link $link opens whole', ({ link, problem }) => {
  const opened = readLink(link)
  expect(opened.complaints).toEqual([])
  expect(inVersion1(opened.problem)).toMatchObject(problem)
  expect(readLink(writeLink(opened.problem))).toEqual(opened)
})

test('the manual lists every key of a link', () => {
  const manual = readFileSync('docs/links.md', 'utf8')
  expect(Object.keys(KEYS).filter((key) => !manual.includes(`\`${key}\``))).toEqual([])
})
