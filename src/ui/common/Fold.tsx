import { useState, type ReactNode } from 'react'

/** A section that is folded away, and not rendered, until it is asked for. */
export function Fold({
  title,
  startsOpen = false,
  children,
}: {
  title: ReactNode
  startsOpen?: boolean
  children: ReactNode
}): ReactNode {
  const [open, setOpen] = useState(startsOpen)
  return (
    <details open={open}>
      <summary
        onClick={(event) => {
          event.preventDefault()
          setOpen(!open)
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
