/** Of numbers; or of lists of numbers, place by place. */
export const median = (values) =>
  Array.isArray(values[0])
    ? values[0].map((_, n) => median(values.map((list) => list[n])))
    : values.toSorted((a, b) => a - b)[values.length >> 1]

/** Milliseconds that a call takes. */
export async function time(work) {
  const began = performance.now()
  await work()
  return performance.now() - began
}

/** The median of each measurement. They take turns, so that a busy moment slows them all, after a round to warm up. */
export async function medians(rounds, measurements, { warm = true } = {}) {
  const samples = measurements.map(() => [])
  for (let round = warm ? -1 : 0; round < rounds; round++) {
    for (const [n, measure] of measurements.entries()) {
      const value = await measure()
      if (round >= 0) samples[n].push(value)
    }
  }
  return samples.map(median)
}

const digits = (value) => Number(value.toPrecision(3)).toLocaleString('en')

export function duration(ms) {
  const [unit, size] = Object.entries({ s: 1e3, ms: 1, µs: 1e-3 }).find(([, size]) => ms >= size) ?? ['ns', 1e-6]
  return `${digits(ms / size)} ${unit}`
}

export const megabytes = (bytes) => `${digits(bytes / 1e6)} MB`

export function row(work, measured, baseline = '', ratio = '', target = '', met?) {
  console.log(
    `| ${[work, measured, baseline, ratio, target, met === undefined ? '' : met ? 'yes' : '**no**'].join(' | ')} |`,
  )
}

/** `stopped` means that the baseline was cut short, so the ratio is a lower bound. */
export function faster(work, ours, baseline, target?, stopped = false) {
  const over = stopped ? 'over ' : ''
  const ratio = baseline / ours
  row(
    work,
    duration(ours),
    over + duration(baseline),
    `${over}${digits(ratio)}× faster`,
    target && `${target}× faster`,
    target && ratio >= target,
  )
}

export function within(work, ours, baseline, target, show = duration) {
  row(
    work,
    show(ours),
    show(baseline),
    `${digits(ours / baseline)}×`,
    target && `within ${target}×`,
    target && ours <= target * baseline,
  )
}
