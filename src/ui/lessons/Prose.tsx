import type { ReactNode } from 'react'
import { splitAtMathematics } from '../../words/prose'
import { Tex } from '../formula/Typeset'

/** A text, with what stands between dollar signs typeset. */
export function Prose({ children }: { children: string }): ReactNode {
  return splitAtMathematics(children).map((part, n) => (n % 2 ? <Tex key={n}>{part}</Tex> : part))
}
