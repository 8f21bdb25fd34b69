// Redux Toolkit, and plain Redux wired to the extension in each of the usual ways. `?way=` chooses.
import { configureStore } from '@reduxjs/toolkit'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { applyMiddleware, compose, legacy_createStore as createStore } from 'redux'

const reducer = (state = { count: 0 }, { type, payload }) => {
  if (type === 'set') return payload
  return type === 'add' ? { ...state, count: state.count + (payload ?? 1) } : state
}
const doubling = () => (next) => (action) => next(action.type === 'double' ? { type: 'add', payload: 2 } : action)
const extension = (config) => window.__REDUX_DEVTOOLS_EXTENSION__?.(config) ?? ((create) => create)
const wrapped = () => createStore(reducer, compose(applyMiddleware(doubling), extension()))

const WAYS = {
  toolkit: () => configureStore({ reducer, middleware: (defaults) => defaults().concat(doubling) }),
  composed: () =>
    createStore(reducer, (window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__ ?? compose)(applyMiddleware(doubling))),
  alone: () => createStore(reducer, extension()),
  hidden: wrapped,
  global: () => (window.store = wrapped()),
  provided() {
    const store = wrapped()
    createRoot(document.querySelector('main')).render(<Provider store={store} />)
    return store
  },
  two() {
    createStore(reducer, extension({ name: 'other' }))
    return createStore(reducer, extension({ name: 'main' }))
  },
}

const store = WAYS[new URLSearchParams(location.search).get('way')]()
window.send = (action) => store.dispatch(action)
window.subscribe = (listener) => store.subscribe(listener)
window.replace = (next) => store.replaceReducer(next)
