// Runs the unit tests, then the browser tests on the production build, and prints the totals of both.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ensureChromium } from './chromium.js'
import { run } from './run.js'

const reports = mkdtempSync(join(tmpdir(), 'saddle-atlas-'))
const total = { passed: 0, failed: 0 }

/** A suite that fails without a failed test, as a broken build does, counts as one failure. */
function suite(name, command, count) {
  const report = join(reports, `${name}.json`)
  const succeeded = run(command(report), { PLAYWRIGHT_JSON_OUTPUT_NAME: report })
  const [passed, failed] = existsSync(report) ? count(JSON.parse(readFileSync(report, 'utf8'))) : [0, 0]
  total.passed += passed
  total.failed += Math.max(failed, succeeded ? 0 : 1)
}

ensureChromium()
suite(
  'unit',
  (report) => `npx vitest run --reporter=default --reporter=json --outputFile.json="${report}"`,
  ({ numPassedTests, numFailedTests }) => [numPassedTests, numFailedTests],
)
suite(
  'browser',
  () => 'npm run build && npx playwright test --reporter=list,json',
  ({ stats }) => [stats.expected, stats.unexpected + stats.flaky],
)
rmSync(reports, { recursive: true })
console.log(`\n${total.passed} passed, ${total.failed} failed`)
process.exit(total.failed > 0 ? 1 : 0)
