import vue from '@vitejs/plugin-vue'
import { api } from './api.mjs'

export default { plugins: [vue(), api] }
