import { useEffect, useRef, useState, type ReactNode } from 'react'
import styles from './Header.module.css'

/** A button that opens a list of buttons. The Popover API would do, but came only with Safari 17. */
export function Popup({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false)
  const whole = useRef<HTMLDivElement>(null)
  const opener = useRef<HTMLButtonElement>(null)
  function close(): void {
    opener.current?.focus()
    setOpen(false)
  }
  useEffect(() => {
    if (!isOpen) return
    const listening = new AbortController()
    const closeIfOutside = ({ target }: Event): void => setOpen(!!whole.current?.contains(target as Node))
    for (const type of ['pointerdown', 'focusin']) addEventListener(type, closeIfOutside, listening)
    addEventListener('keydown', ({ key }) => key === 'Escape' && close(), listening)
    return () => listening.abort()
  }, [isOpen])
  return (
    <div ref={whole}>
      <button ref={opener} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {label}
      </button>
      {isOpen && (
        <div className={styles.menu} onClick={({ target }) => (target as Element).closest('button') && close()}>
          {children}
        </div>
      )}
    </div>
  )
}
