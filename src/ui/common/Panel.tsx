import { Component, type ReactNode } from 'react'
import { useStore } from '../../state/store'

interface Props {
  name: string
  className?: string
  children: ReactNode
}

/** A named region of the page. A failure inside it stays inside it, until the Problem changes. */
export class Panel extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {}
  private unsubscribe?: () => void

  static getDerivedStateFromError = (error: Error): { error: Error } => ({ error })

  override componentDidMount(): void {
    this.unsubscribe = useStore.subscribe((state, before) => {
      if (this.state.error && state.scene?.setup !== before.scene?.setup) this.setState({ error: undefined })
    })
  }

  override componentWillUnmount(): void {
    this.unsubscribe?.()
  }

  override render(): ReactNode {
    const { name, className = 'stack', children } = this.props
    const { error } = this.state
    return (
      <section aria-label={name} className={className}>
        {error ? (
          <div className="stack" style={{ padding: '1rem', justifyItems: 'start' }}>
            <p role="alert" className="error">
              The panel “{name}” could not be shown. {error.message} Your work is safe in the link.
            </p>
            <button onClick={() => location.reload()}>Reload</button>
          </div>
        ) : (
          children
        )}
      </section>
    )
  }
}
