import { createElement, type ReactNode } from 'react'
import { create } from 'zustand'
import { lazily } from '../common/onDemand'

const DIALOGS = {
  gallery: lazily(async () => (await import('../gallery/Gallery')).Gallery),
  lessons: lazily(async () => (await import('../lessons/LessonChooser')).LessonChooser),
  help: lazily(async () => (await import('./Help')).Help),
  figure: lazily(async () => (await import('../figure/FigureDialog')).FigureDialog),
  qr: lazily(async () => (await import('./QrCode')).QrCode),
}

const useShown = create<{ name?: keyof typeof DIALOGS }>(() => ({}))

export const showDialog = (name?: keyof typeof DIALOGS): void => useShown.setState({ name })

/** The dialog that is open, if any. Each is loaded when it is first asked for. */
export function Dialogs(): ReactNode {
  const { name } = useShown()
  return name && createElement(DIALOGS[name], { onClosed: () => showDialog() })
}

export function DialogButton({
  name,
  className = 'small',
  children,
}: {
  name: keyof typeof DIALOGS
  className?: string
  children: ReactNode
}): ReactNode {
  return (
    <button className={className} aria-haspopup="dialog" onClick={() => showDialog(name)}>
      {children}
    </button>
  )
}
