import ElementPlus from 'element-plus'
import 'element-plus/dist/index.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { router } from './router.js'

createApp(App).use(createPinia()).use(router).use(ElementPlus).mount('#app')
