// Runs the unit tests, then the browser tests on the production build, and prints what failed and the totals of both.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ensureChromium } from './chromium.js'
import { run } from './run.js'

const reports = mkdtempSync(join(tmpdir(), 'saddle-atlas-'))
const failures = []
let passed = 0

/** A suite that fails without a failed test, as a broken build does, counts as one failure. */
function suite(name, command, testsIn) {
  const report = join(reports, `${name}.json`)
  const succeeded = run(command(report), { PLAYWRIGHT_JSON_OUTPUT_NAME: report })
  const tests = existsSync(report) ? testsIn(JSON.parse(readFileSync(report, 'utf8'))) : []
  const failed = tests.filter(({ status }) => status === 'failed')
  passed += tests.filter(({ status }) => status === 'passed').length
  failures.push(...failed.map(({ title, message = '' }) => `${title}\n    ${message.split('\n')[0].slice(0, 200)}`))
  if (!succeeded && failed.length === 0) failures.push(`The ${name} suite`)
}

const unitTestsIn = ({ testResults }) =>
  testResults.flatMap(({ assertionResults }) =>
    assertionResults.map(({ fullName, status, failureMessages }) => ({
      title: fullName,
      status,
      message: failureMessages[0],
    })),
  )

const BROWSER_STATUS = { expected: 'passed', unexpected: 'failed', flaky: 'failed' }

const browserTestsIn = ({ suites = [], specs = [] }) => [
  ...specs.map(({ title, tests: [{ status, results }] }) => ({
    title,
    status: BROWSER_STATUS[status],
    message: results[0]?.error?.message,
  })),
  ...suites.flatMap(browserTestsIn),
]

ensureChromium()
suite(
  'unit',
  (report) => `npx vitest run --reporter=default --reporter=json --outputFile.json="${report}"`,
  unitTestsIn,
)
suite('browser', () => 'npm run build && npx playwright test --reporter=list,json', browserTestsIn)
rmSync(reports, { recursive: true })
for (const failure of failures) console.log(`\nFailed: ${failure}`)
console.log(`\n${passed} passed, ${failures.length} failed`)
process.exit(failures.length > 0 ? 1 : 0)
