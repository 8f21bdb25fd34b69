import { HTMLEmitter, MobXEmitter, ReduxEmitter, ReduxSagaEmitter, StentEmitter } from 'kuker-emitters'
import { createSagaMonitor, emit } from 'leyland/emitter'
import { makeAutoObservable, spy } from 'mobx'
import { applyMiddleware, legacy_createStore as createStore } from 'redux'
import createSagaMiddleware from 'redux-saga'
import { put, takeEvery } from 'redux-saga/effects'
import { Machine } from 'stent'

const reducer = (state = { pongs: 0 }, { type }) => (type === 'pong' ? { pongs: state.pongs + 1 } : state)

function pingWith(sagaMonitor) {
  const sagas = createSagaMiddleware({ sagaMonitor })
  const store = createStore(reducer, applyMiddleware(sagas))
  sagas.run(function* () {
    yield takeEvery('ping', function* () {
      yield put({ type: 'pong' })
    })
  })
  store.dispatch({ type: 'ping' })
}

class Lamp {
  isOn = false
  constructor() {
    makeAutoObservable(this)
  }
  flip() {
    this.isOn = true
  }
}

window.emit = emit
window.start = {
  redux() {
    const store = createStore(reducer, applyMiddleware(ReduxEmitter()))
    for (const type of ['pong', 'pong']) store.dispatch({ type })
  },
  saga: () => pingWith(ReduxSagaEmitter().sagaMonitor),
  ownSaga: () => pingWith(createSagaMonitor()),
  mobx() {
    const lamp = new Lamp()
    MobXEmitter(spy, [lamp])
    lamp.flip()
  },
  html() {
    HTMLEmitter({ throttleTime: 0 })
    document.querySelector('main').id = 'changed'
  },
  stent() {
    Machine.addMiddleware(StentEmitter())
    Machine.create('door', {
      state: { name: 'shut' },
      transitions: { shut: { open: 'ajar' }, ajar: { close: 'shut' } },
    }).open()
  },
}
