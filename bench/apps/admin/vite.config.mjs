import { api } from './api.mjs'

export default { esbuild: { jsx: 'automatic' }, plugins: [api] }
