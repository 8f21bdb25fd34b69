import tailwind from '@tailwindcss/vite'
import vue from '@vitejs/plugin-vue'
import vueJsx from '@vitejs/plugin-vue-jsx'

export default { plugins: [vue(), vueJsx(), tailwind()] }
