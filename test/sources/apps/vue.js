import { createPinia, defineStore } from 'pinia'
import { computed, createApp, h, ref } from 'vue'
import { createStore } from 'vuex'

const useCounter = defineStore('counter', () => {
  const count = ref(0)
  const add = (by = 1) => (count.value += by)
  const refuse = async () => Promise.reject(new Error('refused'))
  return { count, doubled: computed(() => count.value * 2), add, refuse }
})
const useLate = defineStore('late', { state: () => ({ tags: new Set() }) })

const vuex = createStore({
  state: () => ({ names: [] }),
  mutations: { greet: (state, name) => state.names.push(name) },
  actions: {
    greet: ({ commit }, name) => commit('greet', name),
    greetLater: ({ commit }, name) => new Promise((resolve) => setTimeout(() => resolve(commit('greet', name)), 100)),
  },
})

const Stepper = {
  name: 'Stepper',
  props: ['step'],
  emits: ['stepped'],
  setup(props, { emit }) {
    const clicks = ref(0)
    return { clicks, press: () => emit('stepped', ++clicks.value * props.step) }
  },
  render() {
    return h('button', { onClick: this.press }, this.clicks)
  },
}

const Shell = {
  name: 'Shell',
  setup() {
    window.counter = useCounter()
    window.counter.add(5)
    window.useLate = useLate
    return () => h('section', h(Stepper, { step: 10 }))
  },
}

window.app = createApp(Shell).use(createPinia()).use(vuex).mount('main')
