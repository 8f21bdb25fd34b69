import { BaseEmitter } from 'kuker-emitters'

const emit = BaseEmitter()
let count = 0

document.querySelector('button').addEventListener('click', () => {
  document.querySelector('output').value = ++count
  emit({ type: 'increment', label: 'One more', state: { count } })
})
