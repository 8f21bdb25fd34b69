const form = document.querySelector('form')
const list = document.querySelector('ul')
const status = document.querySelector('[role=status]')
let todos = []

function renderItem(todo) {
  const checkbox = Object.assign(document.createElement('input'), { type: 'checkbox', checked: todo.done })
  checkbox.addEventListener('change', () =>
    save(todos.map((other) => (other === todo ? { ...todo, done: !todo.done } : other))),
  )
  const label = document.createElement('label')
  label.append(checkbox, todo.title)
  const item = Object.assign(document.createElement('li'), { className: todo.done ? 'done' : '' })
  item.append(label)
  return item
}

function show(next) {
  todos = next
  list.replaceChildren(...todos.map(renderItem))
  status.textContent = `${todos.filter((todo) => !todo.done).length} left`
}

async function save(next) {
  show(next)
  const headers = { 'content-type': 'application/json' }
  const response = await fetch('/api/todos', { method: 'PUT', headers, body: JSON.stringify(next) })
  if (!response.ok) status.textContent = 'Not saved'
}

form.addEventListener('submit', (event) => {
  event.preventDefault()
  save([...todos, { title: form.elements.title.value, done: false }])
  form.reset()
})

show(await (await fetch('/api/todos')).json())
