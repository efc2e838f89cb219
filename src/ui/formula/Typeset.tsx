import { useLayoutEffect, useMemo, useRef, type ReactNode } from 'react'
import type { Setup } from '../../problem/setup'
import { onDemand } from '../common/onDemand'
import { useByValue } from '../common/useByValue'
import { useLater } from '../common/useLater'
import { usePlotly } from '../plot/Plot'
import styles from './Formula.module.css'

const useKatex = onDemand(() => import('./katex'))

/** Typesetting more than this many characters of TeX would make typing stutter. */
const MOST_TEX = 12_000

/** Typeset mathematics. KaTeX is fetched after Plotly, so that it does not delay the first plot. */
export function Tex({ children: tex }: { children: string }): ReactNode {
  const katex = useKatex(useLater(!!usePlotly()))
  const ref = useRef<HTMLSpanElement>(null)
  useLayoutEffect(() => {
    if (ref.current) katex?.render(tex, ref.current, { throwOnError: false, strict: false, trust: false })
  }, [katex, tex])
  return <span ref={ref} />
}

/** The potential as it was understood. */
export function Typeset({ tex }: Pick<Setup, 'tex'>): ReactNode {
  const lines = useLater(useByValue(useMemo(() => tex(), [tex])))
  if (lines.join('').length > MOST_TEX) return <p className="note">The formula is too long to typeset.</p>
  return (
    <div className={styles.reading} role="group" aria-label="The formula as it was read" tabIndex={0}>
      {lines.map((line, n) => (
        <div key={n}>
          <Tex>{`\\displaystyle ${line}`}</Tex>
        </div>
      ))}
    </div>
  )
}
