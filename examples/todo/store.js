import { configureStore, createSlice, isAnyOf } from '@reduxjs/toolkit'
import { createSagaMonitor } from 'leyland/emitter'
import createSagaMiddleware from 'redux-saga'
import { call, put, select, takeLatest } from 'redux-saga/effects'

const { actions, reducer } = createSlice({
  name: 'todos',
  initialState: { todos: [], error: null },
  reducers: {
    loaded: (state, { payload }) => void (state.todos = payload),
    added: (state, { payload }) => void state.todos.push({ title: payload, done: false }),
    toggled: (state, { payload }) => void (state.todos[payload].done = !state.todos[payload].done),
    saved: (state) => void (state.error = null),
    saveFailed: (state, { payload }) => void (state.error = payload),
  },
})

function* save() {
  const body = JSON.stringify(yield select((state) => state.todos))
  const headers = { 'content-type': 'application/json' }
  const response = yield call(() => fetch('/api/todos', { method: 'PUT', headers, body }))
  if (!response.ok) console.error('Saving failed with status', response.status)
  yield put(response.ok ? actions.saved() : actions.saveFailed('Not saved'))
}

function* loadAndSave() {
  yield takeLatest(isAnyOf(actions.added, actions.toggled), save)
  yield put(actions.loaded(yield call(() => fetch('/api/todos').then((response) => response.json()))))
}

// Leyland sees the store by itself. The monitor is optional, and adds the sagas' effects.
const sagas = createSagaMiddleware({ sagaMonitor: createSagaMonitor() })
export const store = configureStore({ reducer, middleware: (defaults) => defaults().concat(sagas) })
sagas.run(loadAndSave)

export const { added, toggled } = actions
