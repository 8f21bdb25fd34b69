import { added, store, toggled } from './store'

const form = document.querySelector('form')

function renderItem({ title, done }, index) {
  const checkbox = Object.assign(document.createElement('input'), { type: 'checkbox', checked: done })
  checkbox.addEventListener('change', () => store.dispatch(toggled(index)))
  const label = document.createElement('label')
  label.append(checkbox, title)
  const item = Object.assign(document.createElement('li'), { className: done ? 'done' : '' })
  item.append(label)
  return item
}

store.subscribe(() => {
  const { todos, error } = store.getState()
  document.querySelector('ul').replaceChildren(...todos.map(renderItem))
  document.querySelector('[role=status]').textContent = error ?? `${todos.filter(({ done }) => !done).length} left`
})

form.addEventListener('submit', (event) => {
  event.preventDefault()
  store.dispatch(added(form.elements.title.value))
  form.reset()
})
