import { createPinia, defineStore } from 'pinia'
import { createApp, h } from 'vue'

const useCart = defineStore('cart', {
  state: () => ({ items: [], receipt: null }),
  actions: {
    add(name) {
      this.items.push(name)
    },
    async checkOut() {
      const response = await fetch('/api/orders', { method: 'POST', body: JSON.stringify(this.items) })
      this.receipt = await response.text()
      this.items = []
    },
  },
})

const Cart = {
  setup() {
    const cart = useCart()
    return () => [
      h('button', { onClick: () => cart.add('Fig') }, 'Add a fig'),
      h('button', { onClick: () => cart.checkOut() }, 'Check out'),
      h('p', cart.receipt ?? `${cart.items.length} in the cart`),
    ]
  },
}

createApp(Cart).use(createPinia()).mount('body')
