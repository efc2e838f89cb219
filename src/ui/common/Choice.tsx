import { useId, type ReactNode } from 'react'
import styles from './fields.module.css'

interface Props<T> {
  label: string
  /** The label is for screen readers alone. */
  quiet?: boolean
  value: T
  options: { value: T; label: ReactNode }[]
  onChange(value: T): void
}

/** Radio buttons, drawn side by side. */
export function Choice<T extends string | number | boolean>({
  label,
  quiet,
  value,
  options,
  onChange,
}: Props<T>): ReactNode {
  const name = useId()
  return (
    <fieldset>
      <legend className={quiet ? 'unseen' : styles.legend}>{label}</legend>
      <div className={styles.choice} data-small={quiet}>
        {options.map((option) => (
          <label key={String(option.value)}>
            <input type="radio" name={name} checked={option.value === value} onChange={() => onChange(option.value)} />
            {option.label}
          </label>
        ))}
      </div>
    </fieldset>
  )
}

export function Check({
  label,
  checked = false,
  onChange,
}: {
  label: ReactNode
  checked?: boolean
  onChange(checked: boolean): void
}): ReactNode {
  return (
    <label className={styles.check}>
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  )
}

export function Select<T extends string | number>({
  label,
  value,
  options,
  onChange,
}: Omit<Props<T>, 'quiet'>): ReactNode {
  const id = useId()
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(options[event.target.selectedIndex].value)}>
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </div>
  )
}
