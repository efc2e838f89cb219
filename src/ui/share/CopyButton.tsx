import { useEffect, useState, type ReactNode } from 'react'
import { useStore } from '../../state/store'
import styles from '../header/Header.module.css'
import { copy } from './save'

const CONFIRMATION = 1800

export function CopyButton({
  text,
  className,
  children,
}: {
  text(): string
  className?: string
  children: ReactNode
}): ReactNode {
  const [copied, setCopied] = useState(false)
  useEffect(() => {
    const timer = setTimeout(() => setCopied(false), CONFIRMATION)
    return () => clearTimeout(timer)
  }, [copied])
  const onClick = async (): Promise<void> => {
    if (await copy(text())) setCopied(true)
    else useStore.setState({ notices: [`The browser would not copy. Copy this instead: ${text()}`] })
  }
  return (
    <>
      <button className={className} onClick={onClick}>
        {children}
      </button>
      <span role="status" className={copied ? styles.toast : 'unseen'}>
        {copied && 'Copied to the clipboard'}
      </span>
    </>
  )
}
