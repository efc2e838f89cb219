import { expect, expectNear, reference, test } from './app'

test('modified Rosenbrock matches the reference, and can be resized', async ({ app }) => {
  await app.open('example=modified-rosenbrock&sigma=80&run=1@default')
  const [run] = (await app.exported()).runs
  expectNear(run.gradientNorms, reference('paper-runs').modifiedRosenbrock.gradientNorms, 1e-6)
  expect(run).not.toHaveProperty('iterates')
  expectNear((await app.traces()).at(-1).y, Array(100).fill(1))

  await app.set('Dimension', '10001')
  await expect(app.alert).toContainText('from 4 to 10,000')
  await app.set('Dimension', '10000')
  await expect(app.searches).toContainText(['Index-1 saddle'])
  await app.options('Advanced')
  await app.field('Eigensolver').selectOption('Dense')
  await expect(app.alert).toContainText('limited to 500 unknowns')
  await app.field('Eigensolver').selectOption('Block Lanczos')
  await app.set('Dimension', '300')
  await app.set('s₂', '-2000')
  await app.choose('2')
  await app.press('Search from the default start')
  await expect(app.searches.first()).toContainText('Index-2 saddle')
})

test('a liquid crystal evolves from noise, and its landscape can be cancelled', async ({ app }) => {
  await app.open()
  await app.press('Gallery')
  const shown = await app.region('Plot').evaluateHandle((plot) => {
    const pictures = new Set()
    new MutationObserver(() => pictures.add(plot.querySelector('image')?.href.baseVal)).observe(plot, {
      subtree: true,
      attributes: true,
    })
    return pictures
  })
  await app.press(/^Landau–de Gennes/)
  await expect(app.searches).toContainText(['WORS'])
  expect(await shown.evaluate((pictures) => [...pictures].filter(Boolean).length)).toBeGreaterThan(1)
  await expect(
    app.page.getByRole('img', { name: /liquid crystal. WORS \(well order.*\): index-4 saddle/ }),
  ).toBeVisible()
  // Without the coarse mesh this takes long enough to be interrupted.
  await app.open('example=landau-de-gennes&p.cells=40&mesh=fine')
  await app.button('Find all').click()
  await expect(app.region('Landscape')).toContainText('So far', { timeout: 60_000 })
  await app.press('Cancel')
  await expect(app.page.getByText('Cancelled. The results are partial.')).toBeVisible()
  await app.open('example=landau-de-gennes&p.cells=200')
  await expect(app.alert).toContainText('from 16 to 128')
})

test('Find all gives the seven states at 64 cells, as pictures', async ({ app }) => {
  await app.open('example=landau-de-gennes&landscape=all')
  const { points } = (await app.exported()).landscape
  const states = reference('landau-de-gennes').statesByCellsPerSide['64']
  expect(points).toHaveLength(7)
  for (const { name, index, energy } of states)
    expect(points.find((point) => point.name === name)).toMatchObject({ index, energy: expect.closeTo(energy, 6) })
  await expect(app.page.locator('[data-point] image')).toHaveCount(7)
  await app.page.locator('[data-point]', { hasText: 'BD' }).click()
  await expect(app.region('Plot')).toContainText(/BD \(boundary distortion.*\): index-2 saddle/)
})

test("every panel of the paper is computed, and a panel's settings and link work", async ({ app }) => {
  await app.open(`page=paper&${['3a', '3b', '3c'].map((id) => `e.${id}.cells=16`).join('&')}`)
  const column = async (id, n) =>
    (await app.region(`Figure ${id}`).locator(`tbody tr > :nth-child(${n})`).allTextContents()).map((text) =>
      parseFloat(text.replace(',', '')),
    )
  await expect(app.page.locator('.js-plotly-plot')).toHaveCount(10)
  await expect(app.region('Figure 1c')).toContainText('4 minima, 4 saddles, 1 maximum')
  await expect(app.region('Figure 3a').locator('[data-point]')).toHaveCount(7)
  await expect(app.region('Figure 3a')).toContainText('WORS (well order reconstruction')
  await expect(app.region('The idea')).toContainText(
    /Qiang Du and Baoming Shi.*1\.88, 3\.68 are reflected to −1\.88, 3\.68/s,
  )
  await app.press('Next step')
  await expect(app.region('The idea')).toContainText('step 2 of 10')
  expect(await column('1b', 3)).toEqual([7, 10, 12])
  const [cubic, dynamics] = await column('2a', 3)
  expect(dynamics).toBeGreaterThan(400 * cubic)
  expectNear(await column('2b', 4), [2], 0.1)
  expect(await column('2c', 2)).toEqual([0.02, 0.01, 0.005, 0.001])
  expectNear(await column('2d', 2), [0.1, 0.05, 0.02, 0.01], 1e-3)
  for (const id of ['3b', '3c']) expect((await column(id, 3))[0]).toBeLessThan((await column(id, 3)).at(-2))

  await app.region('Figure 1b').getByRole('link', { name: 'Link to this panel' }).click()
  await app.set('σ', '500')
  expect(await app.link()).toMatch(/panel=1b.*e.1b.sigma=500/)
  expect((await column('1b', 3))[0]).toBeGreaterThan(7)
  await app.page.getByRole('link', { name: 'Open in the explorer' }).click()
  await expect(app.searches).toContainText(['Minimum'])
})

test('a cluster is shown as atoms, in the graph too, and its route plays as a film', async ({ app }) => {
  await app.open('example=lennard-jones')
  await app.set('Atoms', '6')
  await app.press('Find all')
  await expect(app.region('Landscape')).toContainText(/2 minima, 3 index-1 saddles.*Not proved complete/)
  const atoms = app.page.getByRole('img', { name: /^The cluster/ })
  await expect(atoms.locator('[data-atom]')).toHaveCount(6)
  // The lowest state is the octahedron.
  await expect(atoms.locator('line')).toHaveCount(12)
  await expect(app.page.locator('[data-point] [data-atom]')).toHaveCount(5 * 6)
  await app.press('Show the lowest route')
  await app.press('Play the route')
  await expect(app.region('Plot')).toContainText('Along the route: energy −12.303')
  await expect(app.page.locator('[data-film]')).toBeAttached()
  for (const change of ['breaks', 'forms']) await expect(atoms.locator(`[data-bond=${change}]`)).toHaveCount(1)
  expect(String(await app.saved('Export the route as XYZ'))).toMatch(/^6\nenergy=-12\.712/)
  await app.set('Atoms', '41')
  await expect(app.alert).toContainText('40')
})

test('a field follows its slider and its edge, and a sum its count', async ({ app }) => {
  await app.open()
  await app.press('Gallery')
  await app.press(/^A field on a line/)
  await expect(app.points).toHaveCount(5)
  // The modes cos(mπx) of u = 0 are unstable while k(mπ)² < 1.
  await app.set('k', '0.05')
  await expect(app.points).toHaveCount(3)
  await app.set('Edge: free, periodic or values', '0')
  await expect(app.points).toHaveCount(2)
  await app.press('Look further')
  expect(await app.link()).toContain('effort=2')

  await app.field('Energy of').selectOption('A plain formula')
  await app.type(String.raw`\sum_{i=1}^{n} i(x_i^2-1)^2`)
  await app.set('n, a count', '4')
  await app.press('Find all')
  expect((await app.exported()).landscape.points).toHaveLength(81)
})
