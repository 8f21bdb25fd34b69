import { proxy } from 'valtio/vanilla'
import { devtools as watchProxy } from 'valtio/vanilla/utils'
import { devtools, redux } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'

window.bears = createStore(devtools(() => ({ bears: 0 }), { name: 'bears', enabled: true }))
createStore(
  devtools(
    redux((state, { by }) => ({ total: state.total + by }), { total: 0 }),
    { name: 'sums', enabled: true },
  ),
)
watchProxy((window.profile = proxy({ user: { name: 'Ada' } })), { name: 'profile', enabled: true })
