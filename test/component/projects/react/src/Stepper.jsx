import { useState } from 'react'
import styles from './Stepper.module.css'

export function Stepper({ label = 'Add', onChange }) {
  const [count, setCount] = useState(0)
  function add() {
    setCount(count + 1)
    onChange?.(count + 1)
  }
  return (
    <p>
      <output className={styles.count}>{count}</output>
      <button onClick={add}>{label}</button>
    </p>
  )
}

export function Broken() {
  throw new Error('user is required')
}
