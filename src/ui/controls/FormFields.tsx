import type { ReactNode } from 'react'
import { checkField, type Form, type FormField } from '../../potentials/form'
import { change, useStore } from '../../state/store'
import { NumberField } from '../common/TextField'
import styles from './Controls.module.css'

/** The parameters of a built-in potential. One that is emptied goes back to its default. */
export function FormFields({ form }: { form: Form }): ReactNode {
  const chosen = useStore(({ problem }) => problem.question.parameters)
  const values = { ...form.defaults, ...chosen }
  function set(field: FormField, typed: number | undefined): void {
    const parameters = Object.fromEntries(Object.entries(chosen).filter(([name]) => name !== field.name))
    if (typed !== undefined) {
      checkField(field, typed)
      parameters[field.name] = typed
    }
    change({ question: { parameters } })
  }
  return (
    <div className={styles.pairs}>
      {form.fields.map((field) => (
        <NumberField
          key={field.name}
          label={field.label}
          value={values[field.name]}
          placeholder={String(form.defaults[field.name] ?? values[field.follows ?? ''])}
          onCommit={(typed) => set(field, typed)}
        />
      ))}
    </div>
  )
}
