import { useState, type ReactNode } from 'react'
import { store, stored } from './storage'

/** A section that is folded away, and not rendered, until it is asked for or comes into use. */
export function Fold({
  title,
  opensWhen = false,
  keptAs,
  children,
}: {
  title: ReactNode
  opensWhen?: boolean
  /** With this key the browser keeps whether it is open. */
  keptAs?: string
  children: ReactNode
}): ReactNode {
  const [open, setOpen] = useState(() => opensWhen || (!!keptAs && !!stored(keptAs)))
  const [wasWanted, setWasWanted] = useState(opensWhen)
  if (wasWanted !== opensWhen) {
    setWasWanted(opensWhen)
    if (opensWhen) setOpen(true)
  }
  return (
    <details open={open}>
      <summary
        onClick={(event) => {
          event.preventDefault()
          setOpen(!open)
          if (keptAs) store(keptAs, open ? undefined : 'open')
        }}
      >
        {title}
      </summary>
      {open && (
        <div className="stack" style={{ padding: '0.3rem 0 0.6rem' }}>
          {children}
        </div>
      )}
    </details>
  )
}
