import { useId, type ReactNode } from 'react'
import styles from './Dialog.module.css'
import { IconButton } from './Icon'

const show = (dialog: HTMLDialogElement | null): void => dialog?.showModal()

/** A modal dialog, open while it is rendered. `children` gets the function that closes it and gives the focus back. */
export function Dialog({
  title,
  onClosed,
  children,
}: {
  title: string
  onClosed(): void
  children: (close: () => void) => ReactNode
}): ReactNode {
  const id = useId()
  const close = (): void => document.getElementById(id)?.closest('dialog')?.close()
  return (
    <dialog
      ref={show}
      className={styles.dialog}
      aria-labelledby={id}
      onClose={onClosed}
      onClick={({ target, currentTarget }) => target === currentTarget && close()}
    >
      <div className={styles.body}>
        <div className="row">
          <h2 id={id}>{title}</h2>
          <IconButton icon="close" label="Close" onClick={close} />
        </div>
        {children(close)}
      </div>
    </dialog>
  )
}

/** A heading over cards to choose from. */
export function Cards({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  return (
    <div className="stack">
      {title && <h3>{title}</h3>}
      <div className={styles.cards}>{children}</div>
    </div>
  )
}
