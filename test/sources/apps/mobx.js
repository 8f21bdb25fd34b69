import { autorun, makeAutoObservable, runInAction } from 'mobx'

class Todo {
  done = false
  constructor(title) {
    this.title = title
    makeAutoObservable(this)
  }
  toggle() {
    this.done = !this.done
  }
}

class TodoList {
  todos = [new Todo('First')]
  labels = new Map()
  constructor() {
    makeAutoObservable(this)
  }
  get count() {
    window.computations++
    return this.todos.length
  }
  add(title) {
    this.todos.push(new Todo(title))
    this.label(title)
  }
  label(title) {
    this.labels.set(title, 'new')
  }
}

Object.assign(window, { computations: 0, reactions: 0, list: new TodoList(), runInAction })
// It writes, so the store is recorded while it runs. It must not come to depend on what the recording reads.
autorun(() => runInAction(() => window.list.labels.set('runs', ++window.reactions)))
