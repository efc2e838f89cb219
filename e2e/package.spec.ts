import { exec, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { expect, test } from './app'

const run = (command, cwd) => promisify(exec)(command, { cwd, env: { ...process.env, FORCE_COLOR: undefined } })
const refusal = (command, cwd) =>
  run(command, cwd).then(
    () => 'It succeeded.',
    ({ stderr }) => stderr,
  )

/** Each takes a copy of the source, and gives what `npm install` is handed. */
const WAYS = {
  async 'a tarball'(source) {
    // The site is built already. Git ignores what is built, so the other way tests the build as well.
    await run('npm pack --ignore-scripts', source)
    return join(
      source,
      readdirSync(source).find((name) => name.endsWith('.tgz')),
    )
  },
  async 'a git URL'(source) {
    await run(
      'git init -q && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm source',
      source,
    )
    return `git+${pathToFileURL(source)}`
  },
}

const answer = (port, path) =>
  new Promise((resolve, reject) =>
    get({ host: '127.0.0.1', port, path }, (response) => resolve(response.resume().statusCode)).on('error', reject),
  )

async function checkCommand(app, folder) {
  expect((await run('npx --no -- saddle-atlas --help', folder)).stdout).toMatch(/--port.*--host/s)
  const command = 'node node_modules/saddle-atlas/lib/cli.js'
  const server = spawn('node', ['node_modules/saddle-atlas/lib/cli.js', '--port', '0'], { cwd: folder })
  try {
    const [address, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(await once(server.stdout, 'data'))
    await app.page.goto(address)
    await expect(app.lead).toContainText(/minimum.*saddle.*maximum/)
    await app.idle()
    for (const path of [
      '/../package.json',
      '/..%2fpackage.json',
      '/%2e%2e/lib/cli.js',
      '/assets/..%5c..%5cpackage.json',
      '/%',
      '/%00',
      '//',
    ])
      expect(await answer(port, path), path).toBe(404)
    const cachingOf = async (path) => (await fetch(address + path)).headers.get('cache-control')
    const dist = join(folder, 'node_modules/saddle-atlas/dist')
    const [asset] = readdirSync(join(dist, 'assets'))
    expect([await cachingOf(''), await cachingOf(`assets/${asset}`)]).toEqual([
      'no-cache',
      expect.stringContaining('immutable'),
    ])
    rmSync(join(dist, 'assets', asset))
    writeFileSync(join(dist, 'icon.svg'), '<svg/>')
    expect(await answer(port, `/assets/${asset}`)).toBe(404)
    expect(await (await fetch(`${address}icon.svg`)).text()).toBe('<svg/>')
    expect(await refusal(`${command} --port ${port}`, folder)).toContain(`Port ${port} is in use`)
    expect(await refusal(`${command} --port eighty`, folder)).toContain('from 0 to 65535')
    expect(await refusal(`${command} --colour`, folder)).toContain("Unknown option '--colour'")
  } finally {
    server.kill()
  }
}

/** Each example of the manual compiles without the DOM's types, and prints what its `// →` comments say. */
async function checkLibrary(folder) {
  const examples = [...readFileSync('docs/library.md', 'utf8').matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code)
  expect(examples.length).toBeGreaterThan(2)
  for (const [n, code] of examples.entries()) {
    writeFileSync(join(folder, `example${n}.mjs`), code)
    const expected = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`).join('')
    expect((await run(`node example${n}.mjs`, folder)).stdout).toBe(expected)
  }
  writeFileSync(
    join(folder, 'types.mts'),
    `import { compileFormula, findCriticalPoint } from 'saddle-atlas'
     declare global { const console: { log(...values: unknown[]): void } }
     // @ts-expect-error An index is a number.
     findCriticalPoint(compileFormula('x y'), [1, 1], { index: 'saddle' })`,
  )
  const files = examples.map((_, n) => `example${n}.mjs`).join(' ')
  const options = '--noEmit --strict --allowJs --checkJs --module nodenext --target es2022 --lib es2022'
  const { stdout } = await run(
    `node "${resolve('node_modules/typescript/bin/tsc')}" ${options} types.mts ${files}`,
    folder,
  ).catch((error) => error)
  expect(stdout).toBe('')
}

for (const [way, prepare] of Object.entries(WAYS)) {
  test(`installed from ${way}, the command serves the app and the library works`, async ({ newApp: app }) => {
    test.setTimeout(300_000)
    const root = mkdtempSync(join(tmpdir(), 'saddle-atlas-'))
    const [source, folder] = [join(root, 'source'), join(root, 'user')]
    try {
      const skipped = ['.git', 'node_modules', 'test-results']
      cpSync('.', source, { recursive: true, filter: (path) => !skipped.includes(basename(path)) })
      mkdirSync(folder)
      writeFileSync(join(folder, 'package.json'), '{}')
      await run(`npm install --prefer-offline --no-audit --no-fund "${await prepare(source)}"`, folder)
      await checkCommand(app, folder)
      await checkLibrary(folder)
    } finally {
      rmSync(root, { recursive: true, force: true })
    }
  })
}
